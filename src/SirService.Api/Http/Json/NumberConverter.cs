using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using SirService.Core;

namespace SirService.Api.Http.Json;

internal sealed class NumberConverter(int digits) : WritingConverter<double>
{
    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[NumberWriter.Room];
        writer.WriteRawValue(text[..NumberWriter.Write(value, digits, text)], skipInputValidation: true);
    }
}
