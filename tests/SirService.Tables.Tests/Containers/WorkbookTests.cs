using static SirService.Tests.Files;

namespace SirService.Tests;

public class WorkbookTests
{
    private static readonly byte[] TwoSheets = SampleWorkbook.Of(new("Casos", 2.021), new("Óbitos", 7));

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
    public void A_sheet_without_a_name_goes_by_its_place()
    {
        byte[] book = SampleWorkbook.Of(new("Casos", 2), new(Name: null, 7));
        Assert.Equal([1, 7], Read(book, new() { Sheet = "sheet 2" }).Series.Values);
    }

    [Fact]
    public void A_cut_workbook_is_refused() => Refuses(() => Read(TwoSheets[..200]), "file", "damaged");

    [Fact]
    public void The_unpacked_size_is_limited() =>
        Refuses(() => Read(TwoSheets, limits: new() { UnpackedWorkbookBytes = 500 }), "file", "unpacks");
}
