using System.Text;
using SirService.Core;
using SirService.Tables.Reading;
using static SirService.Tests.Files;

namespace SirService.Tests;

public class SplitTests
{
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
    ) =>
        Assert.Equal(
            expected,
            Split($"a;{first};2024-03-01;1 / b;{second};2024-03-01;2", new() { Locale = locale })[1].Population()
        );

    [Fact]
    public void A_code_is_one_place_however_it_is_written() =>
        Assert.Equal(
            "2024-03-01=1 2024-03-02=2 2024-03-03=3",
            Assert.Single(Split("01001;9;2024-03-01;1 / 1001;9;2024-03-02;2 / 1001.0;9;2024-03-03;3")).Series().Text()
        );

    [Fact]
    public void Totals_and_units_are_no_places_but_a_town_called_Soma_is() =>
        Assert.Equal(
            ["Soma", "Natal"],
            Split(";(hab);;(n) / Soma;9;2024-03-01;1 / Natal;9;2024-03-01;2 / Total;18;2024-03-01;3")
                .Select(place => place.Name)
        );

    [Fact]
    public void Summed_rows_do_not_take_the_population_of_one_of_them()
    {
        Assert.Equal(25_000, Split("a;25000;2024-03-01;1 / a;;2024-03-02;2")[0].Population());
        Refuses(
            () =>
                Split("a;25000;2024-03-01;1 / a;;2024-03-01;2", new() { Duplicates = Duplicates.Sum })[0].Population(),
            SplitFile.PopulationField,
            "that of a part"
        );
    }

    private static List<Place> Split(string rows, ReadOptions options = null) =>
        SplitFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes($"lugar;habitantes;data;casos\n{rows.Replace(" / ", "\n")}")),
            options ?? new(),
            "lugar",
            "habitantes",
            new(),
            Budget.Unlimited
        );
}
