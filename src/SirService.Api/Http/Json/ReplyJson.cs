using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using SirService.Api.Http.Replies;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Http.Json;

/// <summary>How replies become JSON. A <c>required</c> property is always written, even as null; any other is left out when null.</summary>
internal static class ReplyJson
{
    private const int LargestSpareBuffer = 80_000;

    private static readonly Lazy<JsonSerializerOptions>[] ByPrecision =
    [
        .. Enumerable
            .Range(0, Digits.Full + 1)
            .Select(digits => new Lazy<JsonSerializerOptions>(() =>
                Configure(new(JsonSerializerDefaults.Web), digits)
            )),
    ];

    [ThreadStatic]
    private static ArrayBufferWriter<byte>? spareBuffer;

    public static JsonSerializerOptions Options(int precision) => ByPrecision[precision].Value;

    public static StoredReply Write<T>(T reply, int precision)
    {
        var (options, buffer) = (Options(precision), spareBuffer ?? new(LargestSpareBuffer));
        spareBuffer = null;
        using (var writer = new Utf8JsonWriter(buffer, new() { Encoder = options.Encoder, SkipValidation = true }))
            JsonSerializer.Serialize(writer, reply, options);

        var body = new StoredReply(buffer.WrittenSpan);
        buffer.ResetWrittenCount();
        spareBuffer = buffer.Capacity <= LargestSpareBuffer ? buffer : null;
        return body;
    }

    /// <summary>For a reply that is stored and not sent.</summary>
    public static byte[] ToBytes<T>(T reply, int precision) => Write(reply, precision).TakeBody();

    public static JsonSerializerOptions Configure(JsonSerializerOptions options, int precision)
    {
        // Accented letters stay readable, and what could be markup is still escaped.
        options.Encoder = JavaScriptEncoder.Create(UnicodeRanges.All);
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
        options.Converters.Add(new NumberConverter(precision));
        options.Converters.Add(new ColumnConverter(precision));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver
        {
            Modifiers = { OmitOptionalNulls, WriteMarkedValuesInFull },
        };
        return options;
    }

    private static void WriteMarkedValuesInFull(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            if (property.AttributeProvider?.IsDefined(typeof(ExactValuesAttribute), inherit: true) == true)
                property.CustomConverter = new ExactValuesConverter();
            else if (property.AttributeProvider?.IsDefined(typeof(TimeAxisAttribute), inherit: true) == true)
                property.CustomConverter = new TimesConverter();
        }
    }

    private static void OmitOptionalNulls(JsonTypeInfo type)
    {
        foreach (
            var property in type.Properties.Where(property =>
                property.AttributeProvider?.IsDefined(typeof(RequiredMemberAttribute), true) != true
            )
        )
            property.ShouldSerialize = (_, value) => value is not null;
    }
}
