using System.IO.Compression;
using System.Text;

namespace SirService.Proof;

/// <summary>Daily counts for many places, as files of an exact size.</summary>
internal static class SizedFiles
{
    // As many as Brazil has municipalities.
    private const int Places = 5570;

    // These make a workbook wide enough to stay within Excel's million rows.
    private const int OtherColumns = 21;

    private const string MainSchema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string RelationsSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string WorkbookXml =
        $"""<workbook xmlns="{MainSchema}" xmlns:r="{RelationsSchema}">"""
        + """<sheets><sheet name="casos" sheetId="1" r:id="a"/></sheets>"""
        + "</workbook>";

    private const string RelationsXml =
        """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
        + $"""<Relationship Id="a" Type="{RelationsSchema}/worksheet" Target="sheet.xml"/>"""
        + "</Relationships>";

    public static HttpContent Csv(int bytes)
    {
        var lines = EndlessCounts().Select(count => $"{count.Place};{count.Date};{count.Cases}\n");
        return new ByteArrayContent(Filled(bytes, head: "lugar;data;casos\n", lines, tail: "\n"));
    }

    public static HttpContent Workbook(int unpackedBytes)
    {
        byte[] workbook = Encoding.UTF8.GetBytes(WorkbookXml);
        byte[] relations = Encoding.UTF8.GetBytes(RelationsXml);
        byte[] sheet = Sheet(unpackedBytes - workbook.Length - relations.Length);

        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            Add(archive, "xl/workbook.xml", workbook);
            Add(archive, "xl/_rels/workbook.xml.rels", relations);
            Add(archive, "xl/sheet.xml", sheet);
        }

        return new ByteArrayContent(file.ToArray());
    }

    private static void Add(ZipArchive archive, string name, byte[] content)
    {
        using var entry = archive.CreateEntry(name).Open();
        entry.Write(content);
    }

    private static byte[] Sheet(int bytes)
    {
        var otherNames = Enumerable.Range(0, OtherColumns).Select(i => $"outro {(char)('a' + i)}");
        string[] names = ["lugar", "data", "casos", .. otherNames];
        string header = $"<row>{string.Concat(names.Select(TextCell))}</row>";

        string otherCells = string.Concat(Enumerable.Repeat(NumberCell(12345), OtherColumns));
        string Row(DailyCount count) =>
            $"<row>{TextCell(count.Place)}{TextCell(count.Date)}{NumberCell(count.Cases)}{otherCells}</row>";

        string head = $"""<worksheet xmlns="{MainSchema}"><sheetData>{header}""";
        return Filled(bytes, head, EndlessCounts().Select(Row), tail: "</sheetData></worksheet>");
    }

    private static string TextCell(string text) => $"""<c t="inlineStr"><is><t>{text}</t></is></c>""";

    private static string NumberCell(int number) => $"<c><v>{number}</v></c>";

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
