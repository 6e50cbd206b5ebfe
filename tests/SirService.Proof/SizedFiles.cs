using System.Text;

namespace SirService.Proof;

/// <summary>Daily counts for many places, as files of an exact size.</summary>
internal static class SizedFiles
{
    // As many as Brazil has municipalities.
    private const int Places = 5570;

    // These make a workbook wide enough to stay within Excel's million rows.
    private const int OtherColumns = 21;

    private static string[] WideHeader =>
        ["lugar", "data", "casos", .. Enumerable.Range(0, OtherColumns).Select(i => $"outro {(char)('a' + i)}")];

    public static HttpContent Csv(int bytes)
    {
        var lines = EndlessCounts().Select(count => $"{count.Place};{count.Date};{count.Cases}\n");
        return new ByteArrayContent(Filled(bytes, head: "lugar;data;casos\n", lines, tail: "\n"));
    }

    public static HttpContent Json(int bytes)
    {
        static string Record(DailyCount count) =>
            $$"""{"lugar": "{{count.Place}}", "data": "{{count.Date}}", "casos": {{count.Cases}} }""" + "\n";

        return new ByteArrayContent(Filled(bytes, head: "", EndlessCounts().Select(Record), tail: "\n"));
    }

    public static HttpContent Xlsx(int unpackedBytes)
    {
        int bytes = unpackedBytes - XlsxFiles.BytesBesideSheet;
        var rows = WideRows().Select(XlsxFiles.Row);
        return new ByteArrayContent(XlsxFiles.Around(Filled(bytes, XlsxFiles.Head, rows, XlsxFiles.Tail)));
    }

    public static HttpContent Ods(int unpackedBytes)
    {
        int bytes = unpackedBytes - OdsFiles.MediaType.Length;
        var rows = WideRows().Select(OdsFiles.Row);
        return new ByteArrayContent(OdsFiles.Around(Filled(bytes, OdsFiles.Head, rows, OdsFiles.Tail)));
    }

    private static IEnumerable<string[]> WideRows()
    {
        string[] others = [.. Enumerable.Repeat("12345", OtherColumns)];
        string[] Row(DailyCount count) => [count.Place, count.Date, $"{count.Cases}", .. others];

        return EndlessCounts().Select(Row).Prepend(WideHeader);
    }

    private static IEnumerable<DailyCount> EndlessCounts()
    {
        var firstDate = new DateOnly(2020, 1, 1);
        for (int row = 0; ; row++)
        {
            var date = firstDate.AddDays(row / Places);
            yield return new DailyCount($"lugar {row % Places}", $"{date:yyyy-MM-dd}", Cases: row % 97);
        }
    }

    /// <summary>As many rows as fit between the head and the tail, then spaces up to the exact size.</summary>
    private static byte[] Filled(int size, string head, IEnumerable<string> rows, string tail)
    {
        byte[] bytes = new byte[size];
        Array.Fill(bytes, (byte)' ');
        int length = Encoding.ASCII.GetBytes(head, bytes);
        foreach (string row in rows)
        {
            if (length + row.Length + tail.Length > size)
                break;
            length += Encoding.ASCII.GetBytes(row, bytes.AsSpan(length));
        }

        Encoding.ASCII.GetBytes(tail, bytes.AsSpan(length));
        return bytes;
    }

    private readonly record struct DailyCount(string Place, string Date, int Cases);
}
