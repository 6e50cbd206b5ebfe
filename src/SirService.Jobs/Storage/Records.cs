using System.Text.Json;
using System.Text.Json.Serialization;

namespace SirService.Jobs.Storage;

/// <summary>
/// How records are stored. What one release wrote, every later one must read: see docs/development.md before changing a
/// stored type.
/// </summary>
internal static class Records
{
    /// <summary>The format in which a job is accepted, and in which it ends.</summary>
    public const int Format = 1;

    /// <summary>
    /// The format of an unfinished job whose parts carry the mark of their engine. It keeps away the workers of 0.1.0,
    /// which would merge parts whatever their marks.
    /// </summary>
    public const int MarkedFormat = 2;

    /// <summary>The latest format that this release can read.</summary>
    public const int LatestFormat = MarkedFormat;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static byte[] ToUtf8<T>(T record) => JsonSerializer.SerializeToUtf8Bytes(record, Options);

    public static T FromUtf8<T>(byte[] json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static JsonElement ToElement<T>(T record) => JsonSerializer.SerializeToElement(record, Options);

    public static T FromJson<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;
}
