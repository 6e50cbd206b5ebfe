using System.Text.Json;
using System.Text.Json.Serialization;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>
/// Resolves requests that a program built. One can hold what JSON cannot, such as NaN or a null in a list, and its
/// owner can change it afterwards. So it is copied through JSON, and meets the very checks that a posted one does.
/// </summary>
internal static class BuiltRequests
{
    private static readonly JsonSerializerOptions AsPosted = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new FiniteNumberConverter() },
    };

    public static RequestRules Rules { get; } = RequestRules.WithDefaultLimits();

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public static TResolved Resolve<TRequest, TResolved>(
        TRequest request,
        Func<TRequest, RequestContext, TResolved> resolve
    )
        where TRequest : class
    {
        var context = new RequestContext(Rules);
        var copy = JsonBinder.Bind<TRequest>(ToJson(request), context.Faults) ?? throw context.Faults.ToException();
        return resolve(copy, context);
    }

    private static JsonElement ToJson<TRequest>(TRequest request)
    {
        try
        {
            return JsonSerializer.SerializeToElement(request, AsPosted);
        }
        catch (JsonException notFinite)
        {
            // The serializer's path, such as $.Time.End, has the names of properties but not the keys of lists and
            // maps.
            var fields = notFinite.Path!.Split('.').Skip(1).Select(JsonNamingPolicy.CamelCase.ConvertName);
            throw new InvalidInputException(string.Join('.', fields), $"Every number must be finite.");
        }
    }

    private sealed class FiniteNumberConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (!double.IsFinite(value))
                throw new JsonException();
            writer.WriteNumberValue(value);
        }
    }
}
