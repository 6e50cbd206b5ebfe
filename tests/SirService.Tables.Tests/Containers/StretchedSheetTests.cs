using System.Text;
using SirService.Core;
using SirService.Tables.Containers.Shared;
using SirService.Tables.Containers.Workbooks;
using static SirService.Tests.Files;

namespace SirService.Tests;

/// <summary>Sheets that a format or a stray cell has stretched far beyond their table.</summary>
public class StretchedSheetTests
{
    private const string Counts = "2024-01-01=3 2024-01-02=5";
    private const string FormatOnly = """<c r="XFD9" s="0"/>""";
    private const string StrayWord = """<c r="AMJ9" t="inlineStr"><is><t>x</t></is></c>""";

    private static readonly string[][] Table =
    [
        ["data", "casos"],
        ["2024-01-01", "3"],
        ["2024-01-02", "5"],
    ];

    [Theory]
    [InlineData(FormatOnly)]
    [InlineData(StrayWord)]
    public void Only_the_cells_with_content_are_visited(string farRight)
    {
        byte[] book = Xlsx($"""<row r="9">{farRight}</row><row r="1048576"><c r="A1048576" s="0"/></row>""");

        Assert.Equal(Counts, Read(book).Text());
        Assert.Equal(farRight == StrayWord ? [1024, 1024, 1024, 1024] : [2, 2, 2], WidthsOfRows(book));
    }

    // In a text file, rows that are one cell longer than the header begin with R's row numbers.
    [Fact]
    public void Remarks_beside_the_rows_do_not_shift_the_header()
    {
        string[][] rows =
        [
            ["dia", "data", "casos", "obitos"],
            ["1", "2024-01-01", "3", "0", "revisto"],
            ["2", "2024-01-02", "5", "1", "revisto"],
        ];
        string sheet = string.Concat(rows.Select(XlsxFiles.Row)) + """<row r="1000"><c r="Z1000" s="0"/></row>""";
        byte[] book = XlsxFiles.Around(Encoding.UTF8.GetBytes(XlsxFiles.Head + sheet + XlsxFiles.Tail));

        Assert.Equal(Counts, Read(book, new() { Value = "casos" }).Text());
    }

    [Fact]
    public void Rows_after_a_gap_or_out_of_order_keep_their_cells()
    {
        string Numbered(int line, string date, string cases) =>
            XlsxFiles.Row([date, cases]).Replace("<row>", $"""<row r="{line}">""");

        string formatted = $"""<row r="9">{FormatOnly}</row>""";
        byte[] book = Xlsx(formatted + Numbered(5000, "2024-01-03", "8") + Numbered(20, "2024-01-04", "13"));

        Assert.Equal($"{Counts} 2024-01-03=8 2024-01-04=13", Read(book).Text());
    }

    [Fact]
    public void A_vast_sheet_whose_empty_cells_cannot_be_skipped_is_refused_by_its_size()
    {
        string[] farRight = [.. Enumerable.Repeat("1", 20_000)];
        string[][] empty = [.. Enumerable.Repeat<string[]>([], 60_000)];

        Refuses(() => Read(XlsFiles.Of([.. Table, .. empty, farRight])), "file", "row 60004 and column 20000");
    }

    private static byte[] Xlsx(string rowsBelow)
    {
        string table = string.Concat(Table.Select(XlsxFiles.Row));
        return XlsxFiles.Around(Encoding.UTF8.GetBytes(XlsxFiles.Head + table + rowsBelow + XlsxFiles.Tail));
    }

    private static int[] WidthsOfRows(byte[] book)
    {
        using var source = new ByteSource(new MemoryStream(book), new(), Budget.Unlimited);
        using var container = new ExcelFormat().Open(source);
        return [.. container.Sheets[0].Rows().Select(row => row.Count)];
    }
}
