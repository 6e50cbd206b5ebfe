using System.Text;

namespace SirService.Proof;

/// <summary>Line lists that unpack to an exact size, which is never held in memory.</summary>
internal static class SizedArchives
{
    private const string Header = "data;nota\n";

    // About as long as a row of SIVEP-Gripe.
    private const int RowLength = 1000;

    public static HttpContent Zip(long bytes) =>
        new ByteArrayContent(Archives.Zip("casos.csv", file => Write(file, bytes)));

    public static HttpContent Gzip(long bytes) => new ByteArrayContent(Archives.Gzip(file => Write(file, bytes)));

    public static HttpContent Nested(int layers)
    {
        byte[] file = Encoding.ASCII.GetBytes($"{Header}2024-01-01;a\n2024-01-02;b\n");
        for (int layer = 0; layer < layers; layer++)
            file = Archives.Gzip(file);
        return new ByteArrayContent(file);
    }

    /// <summary>One record, and then instructions to copy it.</summary>
    public static HttpContent Dbc(long bytes)
    {
        const int RecordLength = 64;
        const int ShortestCopy = 264;
        const int UsualCopy = 8 * RecordLength;

        // The code of a long copy, its length, and the code of a distance of 64.
        static byte[] Copy(long length) => [0x01, (byte)(length - ShortestCopy), 0xFF];

        using var file = new MemoryStream();
        file.Write(DBaseFiles.Header([("DATA", 'D', 8), ("NOTA", 'C', RecordLength - 9)], (int)(bytes / RecordLength)));
        file.Write(DBaseFiles.StartOfPacking);
        file.Write(DBaseFiles.Literals(Encoding.ASCII.GetBytes(" 20240101nota".PadRight(RecordLength))));
        for (long left = bytes - RecordLength; left > 0; left -= UsualCopy)
            file.Write(Copy(Math.Min(left, UsualCopy)));
        file.Write(DBaseFiles.EndOfPacking);
        return new ByteArrayContent(file.ToArray());
    }

    // The last row is cut within its note.
    private static void Write(Stream file, long bytes)
    {
        static string Row(int day) =>
            $"{new DateOnly(2024, 1, 1).AddDays(day):yyyy-MM-dd};".PadRight(RowLength - 1, 'x') + "\n";

        byte[] year = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 366).Select(Row)));
        file.Write(Encoding.ASCII.GetBytes(Header));
        for (long left = bytes - Header.Length; left > 0; left -= year.Length)
            file.Write(year, 0, (int)Math.Min(left, year.Length));
    }
}
