using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using SirService.Core;

namespace SirService.Api.Http.Json;

internal abstract class WritingConverter<T> : JsonConverter<T>
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException();
}

internal sealed class NumberConverter(int digits) : WritingConverter<double>
{
    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[NumberWriter.Room];
        writer.WriteRawValue(text[..NumberWriter.Write(value, digits, text)], skipInputValidation: true);
    }
}

/// <summary>Writes a whole series in one piece, which spares the writer its checks on each number.</summary>
internal sealed class ColumnConverter(int digits) : WritingConverter<Column>
{
    private const int LongestNumber = 26;

    public static void WriteList(Utf8JsonWriter writer, Column column, int digits)
    {
        byte[] text = ArrayPool<byte>.Shared.Rent((column.Count * LongestNumber) + NumberWriter.Room + 2);
        int length = 1;
        for (int i = 0; i < column.Count; i++)
        {
            length += NumberWriter.Write(column[i], digits, text.AsSpan(length, NumberWriter.Room));
            text[length++] = (byte)',';
        }

        length = Math.Max(length, 2);
        (text[0], text[length - 1]) = ((byte)'[', (byte)']');
        writer.WriteRawValue(text.AsSpan(0, length), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }

    public override void Write(Utf8JsonWriter writer, Column value, JsonSerializerOptions options) =>
        WriteList(writer, value, digits);
}

/// <summary>Times label the points, so no precision may merge two of them; 13 to 15 digits only drop the rounding of 3 * 0.1.</summary>
internal sealed class TimesConverter : WritingConverter<double[]>
{
    // Nearly every request reports the same points as the one before.
    private const int MostKept = 4096;

    private static Tuple<double[], byte[]> last = new([], "[]"u8.ToArray());

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        if (value.Length > MostKept)
        {
            WriteAnew(writer, value);
            return;
        }

        var known = last;
        if (!MemoryMarshal.AsBytes(value.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(known.Item1.AsSpan())))
        {
            var text = new ArrayBufferWriter<byte>();
            using (var alone = new Utf8JsonWriter(text))
                WriteAnew(alone, value);
            last = known = new(value, text.WrittenSpan.ToArray());
        }

        writer.WriteRawValue(known.Item2, skipInputValidation: true);
    }

    private static void WriteAnew(Utf8JsonWriter writer, double[] value)
    {
        bool isCoarse =
            value.Length < 2
            || Math.Min(value[1] - value[0], value[^1] - value[^2])
                > 1e-9 * Math.Max(Math.Abs(value[0]), Math.Abs(value[^1]));
        ColumnConverter.WriteList(writer, new Column(value), isCoarse ? 13 : 15);
    }
}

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

/// <summary>A reply that is JSON already, to be set inside another.</summary>
[JsonConverter(typeof(RawJsonConverter))]
internal sealed record RawJson(ReadOnlyMemory<byte> Utf8);

internal sealed class RawJsonConverter : WritingConverter<RawJson>
{
    public override void Write(Utf8JsonWriter writer, RawJson value, JsonSerializerOptions options) =>
        writer.WriteRawValue(value.Utf8.Span, skipInputValidation: true);
}
