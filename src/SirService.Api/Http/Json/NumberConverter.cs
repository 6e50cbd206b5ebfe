using System.Text.Json;

namespace SirService.Api.Http.Json;

internal sealed class NumberConverter(int digits) : WritingConverter<double>
{
    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[NumberWriter.Room];
        writer.WriteRawValue(text[..NumberWriter.Write(value, digits, text)], skipInputValidation: true);
    }
}
