using System.Text;

namespace SirService.Tests;

/// <summary>Writes the least that makes an Excel 97 workbook of one sheet: BIFF8 records in a compound file.</summary>
internal static class XlsFiles
{
    private const int Biff8 = 0x0600;
    private const int OfWorkbook = 0x05;
    private const int OfSheet = 0x10;

    private enum Kind
    {
        End = 0x000A,
        Sheet = 0x0085,
        Number = 0x0203,
        Label = 0x0204,
        Start = 0x0809,
    }

    public static byte[] Of(string[][] rows)
    {
        var cells = rows.SelectMany((row, line) => row.SelectMany((text, column) => Cell(line, column, text)));
        byte[] sheet = [.. Start(OfSheet), .. cells, .. Record(Kind.End, [])];
        int sheetAt = Contents(sheetAt: 0).Length;
        return CompoundFiles.Of("Workbook", [.. Contents(sheetAt), .. sheet]);
    }

    private static byte[] Contents(int sheetAt)
    {
        byte[] visibleWorksheet = [0, 0];
        byte[] name = [5, 0, .. "casos"u8];
        byte[] sheet = Record(Kind.Sheet, [.. BitConverter.GetBytes(sheetAt), .. visibleWorksheet, .. name]);
        return [.. Start(OfWorkbook), .. sheet, .. Record(Kind.End, [])];
    }

    private static byte[] Start(int part) => Record(Kind.Start, [.. Word(Biff8), .. Word(part), .. new byte[12]]);

    private static byte[] Cell(int line, int column, string text)
    {
        const byte InUtf16 = 1;
        const int Style = 0;
        byte[] place = [.. Word(line), .. Word(column), .. Word(Style)];
        return Cells.Number(text) is { } number
            ? Record(Kind.Number, [.. place, .. BitConverter.GetBytes(number)])
            : Record(Kind.Label, [.. place, .. Word(text.Length), InUtf16, .. Encoding.Unicode.GetBytes(text)]);
    }

    private static byte[] Record(Kind kind, byte[] body) => [.. Word((int)kind), .. Word(body.Length), .. body];

    private static byte[] Word(int value) => BitConverter.GetBytes((ushort)value);
}
