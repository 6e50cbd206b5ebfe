using System.IO.Compression;
using static SirService.Tests.Files;

namespace SirService.Tests;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        Related = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Serial day 43902 is 12 March 2020.
    private static readonly byte[] TwoSheets = Book(("Casos", 2.021), ("Óbitos", 7));

    [Fact]
    public void Serial_dates_formulas_and_decimals_are_read_as_saved() =>
        Assert.Equal("2020-03-12=1 2020-03-13=2.021", Read(TwoSheets, new() { Sheet = "casos" }).Text());

    [Fact]
    public void Several_sheets_need_a_choice()
    {
        Refuses(() => Read(TwoSheets), "sheet", "'Casos', 'Óbitos'");
        Assert.Equal([1, 7], Read(TwoSheets, new() { Sheet = "obitos" }).Series.Values);
    }

    [Fact]
    public void A_sheet_without_a_name_goes_by_its_place() =>
        Assert.Equal([1, 7], Read(Book(("Casos", 2), (null, 7)), new() { Sheet = "sheet 2" }).Series.Values);

    [Fact]
    public void A_cut_workbook_is_refused() => Refuses(() => Read(TwoSheets[..200]), "file", "damaged");

    [Fact]
    public void The_unpacked_size_is_limited() =>
        Refuses(() => Read(TwoSheets, limits: new() { UnpackedWorkbookBytes = 500 }), "file", "unpacks");

    private static byte[] Book(params (string Name, double Second)[] sheets)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            void Add(string path, string xml)
            {
                using var writer = new StreamWriter(zip.CreateEntry(path).Open());
                writer.Write(xml);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Related}'><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet {(sheet.Name is null ? "" : $"name='{sheet.Name}'")} sheetId='{i + 1}' r:id='s{i}'/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + string.Concat(
                        sheets.Select(
                            (_, i) =>
                                $"<Relationship Id='s{i}' Type='{Related}/worksheet' Target='worksheets/{i}.xml'/>"
                        )
                    )
                    + $"<Relationship Id='t' Type='{Related}/styles' Target='styles.xml'/></Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet xmlns='{Main}'><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"
            );
            foreach (var (i, sheet) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/{i}.xml",
                    FormattableString.Invariant(
                        $"""
                        <worksheet xmlns='{Main}'><sheetData>
                        <row r='1'><c r='A1' t='inlineStr'><is><t>data</t></is></c><c r='B1' t='inlineStr'><is><t>n</t></is></c></row>
                        <row r='2'><c r='A2' s='1'><v>43902</v></c><c r='B2'><v>1</v></c></row>
                        <row r='3'><c r='A3' s='1'><v>43903</v></c><c r='B3'><f>B2*{sheet.Second}</f><v>{sheet.Second}</v></c></row>
                        </sheetData></worksheet>
                        """
                    )
                );
            }
        }

        return file.ToArray();
    }
}
