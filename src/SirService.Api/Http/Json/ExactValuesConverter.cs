using System.Text.Json;

namespace SirService.Api.Http.Json;

/// <summary>Parameters are echoed exactly, so that posting them back gives the same run.</summary>
internal sealed class ExactValuesConverter : WritingConverter<Dictionary<string, double>>
{
    public override void Write(Utf8JsonWriter writer, Dictionary<string, double> value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        foreach (var (name, number) in value)
            writer.WriteNumber(name, number);
        writer.WriteEndObject();
    }
}
