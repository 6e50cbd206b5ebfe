using System.Globalization;
using System.Xml.Linq;
using SirService.Api.Http.Formats;

namespace SirService.Tests;

public class SvgLayoutTests
{
    private const string TwoPeriods = """
        { 'simulation': { 'model': 'sir' },
          'axes': [{ 'parameter': 'r0', 'values': [2, 3] }, { 'parameter': 'infectiousPeriod', 'values': [5, 14] }] }
        """;

    [Fact]
    public async Task Nothing_clips_a_legend()
    {
        var chart = await Chart("/sweep?format=svg", TwoPeriods);

        var entry = Texts(chart).Single(text => text.Value == "infectiousPeriod = 14");
        Assert.All(entry.AncestorsAndSelf(), shape => Assert.Null(shape.Attribute("clip-path")));
    }

    [Fact]
    public async Task A_chart_may_begin_on_the_first_day_of_the_calendar()
    {
        const string FromYearOne = "{ 'model': 'sir', 'time': { 'end': 1460, 'startDate': '0001-01-01' } }";

        var chart = await Chart("/simulate?format=svg", FromYearOne);

        Assert.Contains(Texts(chart), text => text.Value.Contains("0002", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_logarithmic_chart_may_span_all_numbers()
    {
        const string Huge = """
            { 'definition': { 'compartments': ['few', 'many'], 'initial': { 'few': 1, 'many': 1 },
                              'equations': { 'few': '-few', 'many': '1e299' } }, 'time': { 'end': 5 } }
            """;

        var chart = await Chart("/simulate?format=svg&scale=log", Huge);

        Assert.Contains(Texts(chart), text => text.Value == "many");
    }

    // The widths are DejaVu Sans's own, in thousandths of the font size.
    [Theory]
    [InlineData("14", 2 * 636)]
    [InlineData("Wm", 989 + 974)]
    [InlineData("I = 0", 295 + 318 + 838 + 318 + 636)]
    public void A_text_gets_the_room_that_it_takes_without_Arial(string text, double width) =>
        Assert.InRange(SvgMeasurer.WidthOf(text, fontSize: 1000, fontWeight: 400), width, 1.2 * width);

    [Fact]
    public async Task A_long_heading_wraps_and_its_lines_stay_apart()
    {
        string title = new('W', SvgText.LongestTitle);

        var chart = await Chart($"/simulate?format=svg&title={title}", "{ 'model': 'sir' }");

        var lines = chart.Elements().Where(shape => shape.Name.LocalName == "text").ToList();
        var ofTitle = lines.FindAll(line => line.Value.StartsWith('W'));
        Assert.Equal(title, string.Concat(ofTitle.Select(line => line.Value)));

        // A bold W is 1.103 font sizes wide.
        Assert.All(ofTitle, line => Assert.InRange(line.Value.Length * 1.103 * Number(line, "font-size"), 0, 960));
        Assert.StartsWith("R0 = ", lines[ofTitle.Count].Value, StringComparison.Ordinal);
        foreach (var (above, below) in lines.Zip(lines.Skip(1)))
            Assert.True(Number(below, "y") - Number(above, "y") > 1.3 * Number(below, "font-size"));
    }

    [Fact]
    public async Task A_long_legend_makes_the_picture_taller_and_keeps_every_entry()
    {
        string[] names = [.. Enumerable.Range(10, 20).Select(number => $"{number} {new string('m', 45)}")];
        string scenarios = string.Join(',', names.Select(name => $"{{ 'name': '{name}' }}"));

        var chart = await Chart(
            "/compare?format=svg",
            $"{{ 'simulation': {{ 'model': 'sir' }}, 'scenarios': [{scenarios}] }}"
        );

        Assert.True(Number(chart, "height") > 560);
        Assert.All(names, name => Assert.Contains(Texts(chart), text => text.Value == $"I: {name}"));
    }

    private static async Task<XElement> Chart(string route, string request) =>
        XElement.Parse(await Downloads.Text(route, request));

    private static IEnumerable<XElement> Texts(XElement chart) =>
        chart.Descendants().Where(shape => shape.Name.LocalName == "text");

    private static double Number(XElement shape, string attribute) =>
        double.Parse(shape.Attribute(attribute).Value, CultureInfo.InvariantCulture);
}
