using System.Buffers;
using System.Text.Json;
using SirService.Core;

namespace SirService.Api.Http.Json;

/// <summary>Writes a whole series in one piece, which spares the writer its checks on each number.</summary>
internal sealed class ColumnConverter(int digits) : WritingConverter<Column>
{
    // Such as -1.2345678901234567e-123, with its comma.
    private const int LongestEntry = 26;
    private const int Brackets = 2;

    public static void WriteList(Utf8JsonWriter writer, Column column, int digits)
    {
        byte[] text = ArrayPool<byte>.Shared.Rent((column.Count * LongestEntry) + NumberWriter.Room + Brackets);
        text[0] = (byte)'[';
        int length = 1;
        for (int i = 0; i < column.Count; i++)
        {
            length += NumberWriter.Write(column[i], digits, text.AsSpan(length, NumberWriter.Room));
            text[length] = (byte)',';
            length++;
        }

        // The closing bracket takes the place of the last comma, if there is one.
        length = Math.Max(length, Brackets);
        text[length - 1] = (byte)']';
        writer.WriteRawValue(text.AsSpan(0, length), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }

    public override void Write(Utf8JsonWriter writer, Column value, JsonSerializerOptions options) =>
        WriteList(writer, value, digits);
}
