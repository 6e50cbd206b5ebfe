using System.Text.Json;
using System.Text.Json.Serialization;

namespace SirService.Jobs.Storage;

/// <summary>
/// How records are stored. What one release wrote, every later one must read: see docs/development.md before changing a
/// stored type.
/// </summary>
internal static class Records
{
    public const int Format = 1;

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
