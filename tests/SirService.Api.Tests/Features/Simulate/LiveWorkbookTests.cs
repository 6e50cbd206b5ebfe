using System.Diagnostics;
using System.Globalization;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class LiveWorkbookTests
{
    private const string Beds = """
        {'model': 'seihrd', 'parameters': {'transmissionRate': VALUE}, 'population': 1e6, 'initial': {'I': 50}, 'time': {'end': 150, 'startDate': '2020-03-12'},
         'solver': {'method': 'euler', 'step': 0.5}, 'output': {'series': ['S', 'I', 'H', 'N']},
         'interventions': [{'parameter': 'transmissionRate', 'multiply': 0.5, 'start': 30, 'end': 60}, {'parameter': 'transmissionRate', 'set': 0.4, 'start': 50}]}
        """;

    // Its names look like cells or differ only in case, and it uses every kind of operation.
    private const string Awkward = """
        {'definition': {'compartments': ['x', 'y'], 'parameters': {'r': VALUE, 'k1': 2, 'K': 3, 'k': -0.5}, 'initial': {'x': 1, 'y': 2},
          'equations': {'x': 'r * x * (1 - x / K) - -k^2 / (k1 * y) + if(t < 1 or (x > 2 and y >= 1), sin(t), cos(t))', 'y': '-(x - y) / 9 + min(exp(-x), sqrt(abs(k))) - max(0, log(y)) * 2^-y'}},
         'time': {'end': 4, 'step': 0.1}, 'solver': {'method': 'euler'}}
        """;

    [SkippableTheory]
    [InlineData(Beds, "transmissionRate", 2)]
    [InlineData(Awkward, "r_", 1)]
    public async Task Changing_a_named_cell_in_LibreOffice_gives_what_the_service_gives(
        string request,
        string cellName,
        int stepsForEachPoint
    )
    {
        string office = Installed.Program("soffice"),
            folder = Directory.CreateTempSubdirectory().FullName,
            path = Path.Combine(folder, "book.xlsx");
        await File.WriteAllBytesAsync(
            path,
            await FormatTests.Bytes("/simulate?format=xlsx", request.Replace("VALUE", "0.5"))
        );
        Change(path, cellName, 0.8);
        using var process = Process.Start(
            office,
            [
                $"-env:UserInstallation={new Uri(folder)}/profile",
                "--headless",
                "--convert-to",
                "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1",
                "--outdir",
                folder,
                path,
            ]
        );
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        string[][] Sheet(string name) =>
            [.. File.ReadLines(Path.Combine(folder, $"book-{name}.csv")).Select(line => line.Split(','))];
        var (rows, peaks) = (Sheet("Series"), Sheet("Peaks"));
        Directory.Delete(folder, recursive: true);

        var expected = await Simulate(request.Replace("VALUE", "0.8"));
        foreach (var (name, _) in expected["series"].AsObject())
        {
            var computed = rows[1..]
                .Where((_, row) => row % stepsForEachPoint == 0)
                .Select(row => double.Parse(row[Array.IndexOf(rows[0], name)], CultureInfo.InvariantCulture));
            Near.Series(expected.Numbers($"series/{name}"), computed, 1);
        }

        Assert.All(peaks[1..], row =>
            Near.Equal(
                expected.Number($"summary/peaks/{row[0]}/value"),
                double.Parse(row[1], CultureInfo.InvariantCulture)
            )
        );
    }

    [Theory]
    [InlineData("'solver': {'method': 'rk4'}", "only the euler method")]
    [InlineData("'solver': {'method': 'euler'}, 'events': [{'time': 5, 'to': 'I', 'amount': 1}]", "events")]
    [InlineData(
        "'solver': {'method': 'euler'}, 'interventions': [{'parameter': 'beta', 'multiply': 0.5, 'start': 10.5}]",
        "between two steps"
    )]
    public async Task What_formulas_do_not_express_is_values_and_says_why(string request, string reason)
    {
        var cells = await FormatTests.Cells("/simulate?format=xlsx", $"{{'model': 'sir', {request} }}");
        Assert.All(cells, cell => Assert.Null(cell.CellFormula));
        Assert.Contains(cells, cell => cell.InnerText.Contains(reason));
    }

    // The saved values go too, so that only a recalculation can fill the cells.
    private static void Change(string path, string cellName, double value)
    {
        using var book = SpreadsheetDocument.Open(path, isEditable: true);
        string[] address = book
            .WorkbookPart.Workbook.Descendants<DefinedName>()
            .Single(name => name.Name == cellName)
            .Text.Replace("$", "")
            .Split('!');
        foreach (var sheet in book.WorkbookPart.Workbook.Descendants<Sheet>())
        {
            foreach (var cell in ((WorksheetPart)book.WorkbookPart.GetPartById(sheet.Id)).Worksheet.Descendants<Cell>())
            {
                if (cell.CellFormula is not null)
                    cell.CellValue = null;
                if (sheet.Name == address[0] && cell.CellReference == address[1])
                    cell.CellValue = new(value);
            }
        }
    }
}
