using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using SirService.Api.Examples;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class FormatTests
{
    private const string Halving =
        "{'model': 'malthus', 'parameters': {'growthRate': -0.5}, 'initial': {'P': 3}, 'time': {'end': 2, 'startDate': '2020-03-12'}, 'solver': {'method': 'euler'}}";

    public static TheoryData<string> Examples =>
        [
            .. Example
                .All.Where(example => example.Route is not ("/analyze" or "/growth" or "/models/validate"))
                .Select(example => example.Id),
        ];

    [Theory]
    [InlineData("", "time,date,P\r\n0,2020-03-12,3\r\n1,2020-03-13,1.5\r\n2,2020-03-14,0.75\r\n")]
    [InlineData("&locale=pt-BR", "time;date;P\r\n0;2020-03-12;3\r\n1;2020-03-13;1,5\r\n2;2020-03-14;0,75\r\n")]
    public async Task Csv_is_what_Excel_opens_in_each_locale(string locale, string expected) =>
        Assert.Equal(
            "\uFEFF" + expected,
            Encoding.UTF8.GetString(await Bytes("/simulate?format=csv" + locale, Halving))
        );

    [Theory]
    [InlineData("text/csv", "", "text/csv")]
    [InlineData("*/*", "", "application/json")]
    [InlineData("text/csv;q=0.5, image/svg+xml", "", "image/svg+xml")]
    [InlineData("text/html, */*;q=0.8", "", "application/json")]
    [InlineData("text/csv", "?format=json", "application/json")]
    public async Task The_query_or_else_Accept_chooses_the_format_even_from_the_cache(
        string accept,
        string query,
        string expected
    )
    {
        await Simulate(Halving);
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate" + query)
        {
            Content = Body(Halving),
            Headers = { { "Accept", accept } },
        };
        using var response = await Client.SendAsync(request);
        Assert.Equal(expected, response.Content.Headers.ContentType.MediaType);
        Assert.Contains("Accept", response.Headers.Vary);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_comes_in_every_format(string id)
    {
        var (route, request) = (
            Example.All.Single(example => example.Id == id).Route,
            ExampleRequest(id).ToJsonString()
        );
        string[] lines = Encoding.UTF8.GetString(await Bytes(route + "?format=csv", request)).TrimEnd().Split("\r\n");
        Assert.Single(lines[1..].Select(line => line.Count(letter => letter == ',')).Distinct());

        string svg = Encoding.UTF8.GetString(await Bytes(route + "?format=svg&scale=log", request));
        Assert.Contains(XElement.Parse(svg).Descendants(), shape => shape.Name.LocalName == "polyline");
        Assert.DoesNotContain("NaN", svg);

        using var book = SpreadsheetDocument.Open(
            new MemoryStream(await Bytes(route + "?format=xlsx", request)),
            false
        );
        Assert.Superset(
            new HashSet<string> { "Parameters", "Summary" },
            book.WorkbookPart.Workbook.Descendants<Sheet>().Select(sheet => sheet.Name.Value).ToHashSet()
        );
        if (lines.Length < 120)
            Assert.Empty(new OpenXmlValidator().Validate(book).Select(error => error.Description));
    }

    [Fact]
    public async Task A_chart_has_its_title_axes_dates_legend_and_interventions() =>
        Assert.Superset(
            new HashSet<string> { "Leitos", "Data", "Pessoas", "01/08/2020", "H", "red flag" },
            await Texts("/simulate?format=svg&locale=pt-BR&title=Leitos", ExampleRequest("bed-trigger").ToJsonString())
        );

    [Fact]
    public async Task A_phase_plane_marks_the_equilibria() =>
        Assert.Superset(
            new HashSet<string> { "S", "I", "stable equilibrium", "unstable equilibrium" },
            await Texts("/simulate?format=svg&phase=s,i", ExampleRequest("endemic-sir").ToJsonString())
        );

    [Fact]
    public async Task Warnings_travel_with_every_format()
    {
        string request = ExampleRequest("euler-overshoot").ToJsonString();
        Assert.Contains(
            "step-too-large",
            (await Client.PostAsync("/simulate?format=csv", Body(request))).Headers.GetValues("Warning-Codes").Single()
        );
        Assert.Contains(await Texts("/simulate?format=svg", request), text => text.Contains("step-too-large"));
        Assert.Contains(
            "step-too-large",
            (await Cells("/simulate?format=xlsx", request)).Select(cell => cell.InnerText)
        );
    }

    [Fact]
    public async Task A_name_stays_text()
    {
        const string Name = "=1+1<script>&",
            Request =
                $$$"""
                    {'definition': {'compartments': ['A'], 'initial': {'A': 1}, 'flows': [{'name': '{{{Name}}}', 'from': 'A', 'rate': 'A'}]}, 'time': {'end': 1}, 'output': {'flows': ['{{{Name}}}']}}
                    """;
        Assert.StartsWith(
            $"\uFEFFtime,A,'{Name}",
            Encoding.UTF8.GetString(await Bytes("/simulate?format=csv", Request)),
            StringComparison.Ordinal
        );
        Assert.Superset(
            new HashSet<string> { Name, "<b> " },
            await Texts("/simulate?format=svg&title=%3Cb%3E%01", Request)
        );
        var cells = await Cells("/simulate?format=xlsx", Request);
        Assert.Contains(cells, cell => cell.InlineString?.InnerText == Name);
        Assert.All(cells, cell => Assert.Null(cell.CellFormula));
    }

    [Theory]
    [InlineData("/simulate?format=pdf", "format", "xlsx")]
    [InlineData("/simulate?fromat=csv", "fromat", "format")]
    [InlineData("/simulate?format=csv&locale=xx", "locale", "pt-BR")]
    [InlineData("/simulate?format=csv&scale=log", "scale", "svg")]
    [InlineData("/simulate?format=svg&phase=P", "phase", "two series")]
    [InlineData("/analyze?format=csv", "format", "JSON")]
    public Task A_wrong_option_is_named(string route, string option, string mention) =>
        Refuses(route, Halving, option, mention);

    internal static async Task<byte[]> Bytes(string route, string request)
    {
        using var response = await Client.PostAsync(route, Body(request));
        if (!response.IsSuccessStatusCode)
            Assert.Fail(await response.Content.ReadAsStringAsync());
        return await response.Content.ReadAsByteArrayAsync();
    }

    internal static async Task<List<Cell>> Cells(string route, string request)
    {
        using var book = SpreadsheetDocument.Open(new MemoryStream(await Bytes(route, request)), false);
        return [.. book.WorkbookPart.WorksheetParts.SelectMany(part => part.Worksheet.Descendants<Cell>())];
    }

    private static async Task<HashSet<string>> Texts(string route, string request) =>
        [
            .. XElement
                .Load(new MemoryStream(await Bytes(route, request)))
                .Descendants()
                .Where(shape => shape.Name.LocalName == "text")
                .Select(text => text.Value),
        ];
}
