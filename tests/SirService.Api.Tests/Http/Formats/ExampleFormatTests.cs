using System.Xml.Linq;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;

namespace SirService.Tests;

public class ExampleFormatTests
{
    // Validation takes time for each cell, so long workbooks are only opened.
    private const int RowsTooManyToValidate = 120;

    private static readonly string[] RoutesWithOnlyJson = ["/analyze", "/growth", "/models/validate"];

    public static TheoryData<string> Examples =>
        [.. ExampleIds.Where(id => !RoutesWithOnlyJson.Contains(ExampleRoute(id)))];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task Every_example_comes_in_every_format(string id)
    {
        string route = ExampleRoute(id);
        string request = ExampleRequest(id).ToJsonString();

        string csv = await Downloads.Text(route + "?format=csv", request);
        string svg = await Downloads.Text(route + "?format=svg&scale=log", request);
        using var book = await Downloads.Workbook(route + "?format=xlsx", request);

        string[] rows = csv.TrimEnd().Split("\r\n");
        var commasInDataRows = rows[1..].Select(row => row.Count(letter => letter == ','));
        Assert.Single(commasInDataRows.Distinct());

        var shapes = XElement.Parse(svg).Descendants();
        Assert.Contains(shapes, shape => shape.Name.LocalName == "polyline");
        Assert.DoesNotContain("NaN", svg);

        string[] sheets = [.. book.WorkbookPart.Workbook.Descendants<Sheet>().Select(sheet => sheet.Name.Value)];
        Assert.Contains("Parameters", sheets);
        Assert.Contains("Summary", sheets);
        if (rows.Length < RowsTooManyToValidate)
        {
            var errors = new OpenXmlValidator().Validate(book);
            Assert.Empty(errors.Select(error => error.Description));
        }
    }
}
