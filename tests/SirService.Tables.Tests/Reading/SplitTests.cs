using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Reading;
using static SirService.Tests.Files;

namespace SirService.Tests;

public class SplitTests
{
    private const string Header = "lugar;habitantes;data;casos / ";

    [Theory]
    [InlineData("48213.127", "812.375", null, 812.375)]
    [InlineData("48.213", "812.375", null, 812_375)]
    [InlineData("48.213", "812.375", "en-US", 812.375)]
    [InlineData("1,048,213", "812,375", null, 812_375)]
    public void A_populations_decimal_mark_is_that_of_its_whole_column(
        string first,
        string second,
        string? locale,
        double expected
    )
    {
        var places = Split($"a;{first};2024-03-01;1 / b;{second};2024-03-01;2", new() { Locale = locale });
        Assert.Equal(expected, places[1].Population());
    }

    [Theory]
    [InlineData("01001", "1001", "1001.0")]
    [InlineData("1,001", "1001.000", "1.001E+03")]
    public void A_code_is_one_place_however_it_is_written(string first, string second, string third)
    {
        string rows = $"{first};9;2024-03-01;1 / {second};9;2024-03-02;2 / {third};9;2024-03-03;3";
        var place = Assert.Single(Split(rows));
        Assert.Equal(first, place.Name);
        Assert.Equal("2024-03-01=1 2024-03-02=2 2024-03-03=3", place.Series().Text());
    }

    [Fact]
    public void A_filter_on_any_spelling_gives_the_series_of_its_place()
    {
        string[] spellings = ["1001", "01001", "1001.0", "1001.000", "1,001", "1.001e3", "1.001", "1.002", "Natal"];
        var lines = spellings.Select((spelling, i) => $"{spelling};9;2024-03-{i + 1:00};{i}");
        string rows = string.Join(" / ", lines);
        var places = Split(rows).ToDictionary(place => SplitFile.KeyOf(place.Name));

        Assert.Equal(4, places.Count);
        foreach (string spelling in spellings)
        {
            var filtered = Read(Header + rows, new() { Value = "casos", Filter = [$"lugar:{spelling}"] });
            Assert.Equal(filtered.Text(), places[SplitFile.KeyOf(spelling)].Series().Text());
        }
    }

    [Fact]
    public void Codes_with_points_between_their_thousands_are_not_summed_into_others()
    {
        string[] codes = ["1", "999", "1.000", "1.001", "1.002"];
        string rows = string.Join(" / ", codes.Select(code => $"{code};9;2024-03-01;1"));
        var places = Split(rows, new() { Duplicates = Duplicates.Sum });
        Assert.Equal(codes, places.Select(place => place.Name));
    }

    [Fact]
    public void Totals_and_units_are_no_places_but_a_town_called_Soma_is()
    {
        var places = Split(";(hab);;(n) / Soma;9;2024-03-01;1 / Natal;9;2024-03-01;2 / Total;18;2024-03-01;3");
        Assert.Equal(["Soma", "Natal"], places.Select(place => place.Name));
    }

    [Fact]
    public void Summed_rows_do_not_take_the_population_of_one_of_them()
    {
        Assert.Equal(25_000, Split("a;25000;2024-03-01;1 / a;;2024-03-02;2")[0].Population());

        var summed = Split("a;25000;2024-03-01;1 / a;;2024-03-01;2", new() { Duplicates = Duplicates.Sum })[0];
        Refuses(() => summed.Population(), SplitFile.PopulationField, "that of a part");
    }

    [Fact]
    public void A_row_of_units_makes_no_place() =>
        Assert.Equal(["a"], Split(";;;- / a;900;2024-03-01;1 / a;900;2024-03-02;-").Select(place => place.Name));

    private static List<Place> Split(string rows, ReadOptions options = null)
    {
        var file = new MemoryStream(Bytes(Header + rows));
        return SplitFile.Read(file, options ?? new(), "lugar", "habitantes", new(), Budget.Unlimited);
    }
}
