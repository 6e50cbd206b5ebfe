using System.Text.Json;
using System.Text.Json.Serialization;

namespace SirService.Api.Http.Json;

/// <summary>For a type that only replies have, which are never read.</summary>
internal abstract class WritingConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException();
}
