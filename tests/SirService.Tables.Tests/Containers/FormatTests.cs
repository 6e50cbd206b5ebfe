using System.Text;
using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers.DBase;
using SirService.Tables.Containers.Text;
using SirService.Tables.Reading.Building;
using static SirService.Tests.Archives;
using static SirService.Tests.Files;
using static SirService.Tests.SampleFiles;

namespace SirService.Tests;

public class FormatTests
{
    private static readonly ReadOptions OneTown = new() { Value = "n", Filter = ["cidade:Mossoró"] };

    public static TheoryData<string> EachFormat => [.. Formats];

    [Theory]
    [MemberData(nameof(EachFormat))]
    public void Each_reads_alike_by_itself_and_packed(string format)
    {
        byte[] file = In(format);
        byte[][] forms = [file, Gzip(file), Zip(("a/b.x", file)), Zip(("b.gz", Gzip(file)))];

        Assert.All(forms, form => Assert.Equal(Series, Read(form, OneTown).Text()));
        Assert.All(forms, form => Assert.Equal(format, Read(form, OneTown).Source.Format));
    }

    [Theory]
    [InlineData("""{"count": 2, "results": [{"d": "2020-03-12", "n": 1}, {"d": "2020-03-13", "n": 2}]}""")]
    [InlineData("""{"d": "2020-03-12", "n": 1} / {"d": "2020-03-13", "n": 2}""")]
    [InlineData("""[{"date": 1583971200000, "n": 1}, {"date": 1584057600000, "n": 2}]""")]
    public void Json_may_be_wrapped_or_a_line_each(string file) =>
        Assert.Equal("2020-03-12=1 2020-03-13=2", Read(file).Text());

    [Theory]
    [InlineData(850, 0x02)]
    [InlineData(850, 0x00)]
    [InlineData(1252, 0x57)]
    public void A_dBase_table_has_its_code_page_and_leaves_out_deleted_rows(int codePage, byte language)
    {
        var read = Read(Dbf(codePage, language), OneTown);

        Assert.Equal(Series, read.Text());
        Assert.Equal([new LeftOutRows(LeftOutReason.Deleted, Rows: 1, Value: 0)], read.Source.Account.LeftOut);
    }

    [Fact]
    public void A_dBase_table_with_more_records_than_it_says_is_pointed_out()
    {
        byte[] file = Dbf();
        file[4] = 2;

        Assert.Equal(["records-beyond-count"], Read(file, OneTown).Codes());
    }

    [Fact]
    public void The_published_example_of_the_packing_in_dbc_unpacks()
    {
        using var stream = new DclStream(new MemoryStream([0x00, 0x04, 0x82, 0x24, 0x25, 0x8F, 0x80, 0x7F]));

        Assert.Equal("AIAIAIAIAIAIA", new StreamReader(stream).ReadToEnd());
    }

    [Fact]
    public void A_zip_gives_its_only_table_and_asks_among_several()
    {
        (string, byte[])[] notes = [("Info.pdf", "%PDF-1.7"u8.ToArray()), ("LEIAME.txt", "Olá"u8.ToArray())];
        byte[] withTwo = Zip([("2020/a.csv", In("text")), ("b.dbf", Dbf()), .. notes]);

        Assert.Equal(
            "a.csv",
            Read(Zip([.. notes, ("a.csv", In("text")), ("__MACOSX/a.csv", [1])]), OneTown).Source.File
        );
        Refuses(() => Read(withTwo, OneTown), "file", "'2020/a.csv', 'b.dbf'.");
        Assert.Equal("2020/a.csv", Read(withTwo, OneTown with { File = "A.CSV" }).Source.File);
        Refuses(() => Read(In("text"), OneTown with { File = "a.csv" }), "file", "is none");
    }

    [Theory]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("Rar!\u001a\u0007", "RAR")]
    [InlineData("7z¼¯'", "7z")]
    [InlineData("<html><table><tr><td>2020-03-12<td>1", "web page")]
    [InlineData("$FL2@(#) SPSS", "SPSS")]
    [InlineData("[[1, 2], [3, 4]]", "list of objects")]
    public void What_cannot_be_read_is_named(string start, string name) =>
        Refuses(() => Read(Gzip(Encoding.Latin1.GetBytes(start))), "file", name);

    [Theory]
    [InlineData("dbf")]
    [InlineData("dbc")]
    [InlineData("json")]
    [InlineData("gzip")]
    public void A_file_that_was_cut_short_is_not_read_as_a_shorter_one(string format)
    {
        byte[] file = format == "gzip" ? Gzip(In("text")) : In(format);

        var refusal = Assert.Throws<InvalidInputException>(() => Read(file[..^12], OneTown));

        Assert.Matches("cut short|damaged", refusal.Errors["file"][0]);
    }

    [Fact]
    public void What_is_packed_is_read_only_up_to_the_limit()
    {
        byte[] text = Bytes(Csv + new string('\n', 100_000));
        var limits = new Limits { UnpackedFileBytes = 90_000 };

        Refuses(() => Read(Gzip(text), OneTown, limits), "file", "unpacks");
        Refuses(() => Read(Zip(("a", text)), OneTown, limits), "file", "unpacks");
        Refuses(() => Read(Gzip(Gzip(Gzip(text))), OneTown), "file", "too many archives");
    }

    [Theory]
    [InlineData("a;b / 1;5\" x / 2;\"q;r\" / 3; \"x\"\"y\" ", "a|b 1|5\" x 2|q;r 3|x\"y")]
    [InlineData("a;\"b\r\nc\"\r\n\r\n1;\r2;3", "a|b\r\nc 1| 2|3")]
    public void Quotes_count_only_at_the_start_of_a_cell(string text, string expected)
    {
        var rows = DelimitedRows.Read(new StringReader(text.Replace(" / ", "\n")), ';');

        Assert.Equal(expected, string.Join(' ', rows.Select(row => string.Join('|', row.Cells()))));
    }

    [Fact]
    public void Rows_come_out_whole_wherever_a_block_of_text_ends()
    {
        string text = string.Concat(Enumerable.Range(0, 40_000).Select(i => $"{i};\"x\"\"{i % 7}\"\r\n"));

        var rows = DelimitedRows.Read(new StringReader(text), ';').Select(row => (row.Line, row[0], row[1]));

        Assert.Equal(Enumerable.Range(0, 40_000).Select(i => (i + 1, $"{i}", $"x\"{i % 7}")), rows);
    }

    [Fact]
    public void Two_stray_quotes_do_not_swallow_the_rows_between_them() =>
        Refuses(
            () => Read("d,p,n / 2020-03-11,x,1 / 2020-03-12,\"a,1 / 2020-03-13,b,2 / 2020-03-14,\"c,3"),
            "file",
            "line 3"
        );
}
