using System.Buffers.Binary;
using System.Collections;
using System.Text;

namespace SirService.Tests;

/// <summary>Writes dBase tables, plain or packed as DATASUS packs them.</summary>
internal static class DBaseFiles
{
    private const int BlockLength = 32;
    private const int LongestName = 10;
    private const byte EndOfFile = 0x1A;

    /// <summary>Between the header and the packed records: a checksum, and then how they are packed.</summary>
    public static byte[] StartOfPacking => [0, 0, 0, 0, 0, 6];

    /// <summary>A 1, seven 0s and eight 1s.</summary>
    public static byte[] EndOfPacking => [0x01, 0xFF];

    public static byte[] Dbf(string[][] rows)
    {
        var (header, records) = Parts(rows);
        return Dbf(header, records);
    }

    public static byte[] Dbf(byte[] header, byte[] records) => [.. header, .. records, EndOfFile];

    public static byte[] Dbc(string[][] rows)
    {
        var (header, records) = Parts(rows);
        return Dbc(header, records);
    }

    public static byte[] Dbc(byte[] header, byte[] records)
    {
        var end = EndOfPacking.SelectMany(value => BitsOf(value, 8));
        return [.. header, .. StartOfPacking, .. BytesOf([.. LiteralBits(records), .. end])];
    }

    /// <summary>These fill whole bytes where their count is a multiple of eight.</summary>
    public static byte[] Literals(byte[] content) => BytesOf([.. LiteralBits(content)]);

    public static byte[] Header((string Name, char Type, int Length)[] fields, int records, byte language = 0)
    {
        byte[] header = new byte[(BlockLength * (1 + fields.Length)) + 1];
        header[0] = 3;
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(4), records);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(8), (ushort)header.Length);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(10), (ushort)(1 + fields.Sum(field => field.Length)));
        header[29] = language;
        header[^1] = 0x0D;
        foreach (var (index, field) in fields.Index())
        {
            var block = header.AsSpan(BlockLength * (index + 1));
            Encoding.Latin1.GetBytes(field.Name.AsSpan(0, Math.Min(field.Name.Length, LongestName)), block);
            block[11] = (byte)field.Type;
            block[16] = (byte)field.Length;
        }

        return header;
    }

    private static (byte[] Header, byte[] Records) Parts(string[][] rows)
    {
        (string Name, char Type, int Length) Field(string name, int column) =>
            (name, Cells.HoldsNumbers(rows, column) ? 'N' : 'C', rows.Max(row => row[column].Length));

        var fields = rows[0].Select(Field).ToArray();
        string Record(string[] row) =>
            " " + string.Concat(row.Select((cell, column) => cell.PadRight(fields[column].Length)));

        string records = string.Concat(rows.Skip(1).Select(Record));
        return (Header(fields, rows.Length - 1), Encoding.Latin1.GetBytes(records));
    }

    // Each byte follows a 0 bit.
    private static IEnumerable<bool> LiteralBits(byte[] content) => content.SelectMany(value => BitsOf(value << 1, 9));

    private static IEnumerable<bool> BitsOf(int value, int count) =>
        Enumerable.Range(0, count).Select(bit => int.IsOddInteger(value >> bit));

    private static byte[] BytesOf(bool[] bits)
    {
        byte[] bytes = new byte[(bits.Length + 7) / 8];
        new BitArray(bits).CopyTo(bytes, 0);
        return bytes;
    }
}
