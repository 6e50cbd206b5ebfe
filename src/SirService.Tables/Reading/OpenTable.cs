using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;

namespace SirService.Tables.Reading;

/// <summary>The table in a file, of whichever format.</summary>
internal sealed class OpenTable : IDisposable
{
    /// <summary>Often enough to stop promptly, and seldom enough to cost nothing.</summary>
    public const int RowsBetweenBudgetChecks = 4096;

    // Each one that is searched for a table costs a reading of its top.
    private const int MostSheetsConsidered = 50;

    private readonly Container container;

    /// <param name="file">Must be able to seek.</param>
    /// <param name="sheetName">Null for the only sheet that has a table.</param>
    /// <param name="limits">Of what the file unpacks to.</param>
    public OpenTable(Stream file, string? sheetName, Limits limits)
    {
        var format = ContainerFormats.Of(file);
        if (sheetName is not null && !format.HasNamedSheets)
            throw new InvalidInputException("sheet", $"The file is not a workbook, so it has no sheets.");

        container = format.Open(file, limits);
        try
        {
            Sheet = sheetName is null ? OnlySheetWithTable() : SheetCalled(sheetName);
            Layout = LayoutFinder.Find(Sheet) ?? throw NoTable(file);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Sheet Sheet { get; }

    public Layout Layout { get; }

    private string[] SheetNames => [.. container.Sheets.Select(sheet => sheet.Name!)];

    /// <summary>Streams the rows below the header.</summary>
    public IEnumerable<Row> DataRows(Budget budget)
    {
        int firstLine = Layout.FirstDataLine;
        int count = 0;
        foreach (var row in Sheet.Rows())
        {
            if (row.Line < firstLine)
                continue;

            count++;
            if (count % RowsBetweenBudgetChecks == 0)
                budget.Check();
            yield return row;
        }
    }

    public void Dispose() => container.Dispose();

    private Sheet SheetCalled(string name)
    {
        string wanted = Words.Fold(name);
        return container.Sheets.FirstOrDefault(sheet => Words.Fold(sheet.Name!) == wanted)
            ?? throw new InvalidInputException("sheet", Names.Unknown($"sheet", name, SheetNames));
    }

    private Sheet OnlySheetWithTable()
    {
        if (container.Sheets is [var onlySheet])
            return onlySheet;

        var considered = container.Sheets.Take(MostSheetsConsidered);
        Sheet[] withTables = [.. considered.Where(sheet => LayoutFinder.Find(sheet) is not null)];
        if (withTables is [var only])
            return only;

        string listed = string.Join(", ", SheetNames.Take(MostSheetsConsidered).Select(Names.Quote));
        throw Question.About("sheet", $"The workbook has several sheets. Give sheet= one of: {listed}.", SheetNames);
    }

    private static InvalidInputException NoTable(Stream file)
    {
        if (file.Length == 0)
            return new("file", $"The file is empty.");

        return new(
            "file",
            $"No table was found. It needs dates, weeks, months or times, down a column or across its header, "
                + $"with numbers beside them."
        );
    }
}
