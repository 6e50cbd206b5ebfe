using SirService.Core;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>Turns the cells that a scan kept into a series.</summary>
internal sealed class SeriesBuilder
{
    private readonly ScannedTable table;
    private readonly Selection selection;
    private readonly Merge merge;
    private readonly List<Warning> warnings;
    private readonly Dictionary<string, double?> numbersByText = [];
    private readonly HashSet<int> skippedLines = [];
    private readonly List<ValueCell> undated = [];

    private SeriesBuilder(ScannedTable table, Selection selection)
    {
        this.table = table;
        this.selection = selection;
        merge = new(table, selection);
        warnings = [.. table.Warnings];
    }

    public static ReadSeries Build(ScannedTable table, Selection selection, Limits limits, Budget budget) =>
        new SeriesBuilder(table, selection).Build(limits, budget);

    private ReadSeries Build(Limits limits, Budget budget)
    {
        PlaceCells(budget);
        ReportUndatedRows();
        ReportUndatedColumns();
        var series = merge.ToSeries();
        if (table.Roles.Dating.IsByOrder)
            warnings.Add(SeriesWarnings.NoDates());

        series = Gaps.Fill(series, limits, warnings);
        if (table.Options.Cumulative == true)
            series = RunningTotals.ToCounts(series, warnings);
        return new(series, Source(), warnings);
    }

    private void PlaceCells(Budget budget)
    {
        // Where a column says "Total" in every row, only a row with one more is a total of the others.
        var datedCells = selection.Cells.Where(cell => table.IsDated(cell.When));
        short fewestTotals = datedCells.Select(cell => cell.Totals).DefaultIfEmpty().Min();
        foreach (var (index, cell) in selection.Cells.Index())
        {
            if (index % OpenTable.RowsBetweenBudgetChecks == 0)
                budget.Check();

            if (!table.IsDated(cell.When))
                SkipUndated(cell);
            else if (cell.Totals > fewestTotals)
                Skip(cell);
            else
                Place(cell);
        }
    }

    private void Place(ValueCell cell)
    {
        double? value = NumberIn(cell);
        if (value is null && !NumberText.IsMissing(cell.Text))
            throw NotANumber(cell);

        if (CellKeys.KeyOf(cell, value, table) is { } key)
            merge.Add(key, value, cell);
    }

    private void Skip(ValueCell cell)
    {
        bool isBlank = cell.When.Text.Length == 0 && cell.Text.Length == 0;
        if (!isBlank)
            skippedLines.Add(cell.Line);
    }

    private void SkipUndated(ValueCell cell)
    {
        Skip(cell);
        bool isTotal = cell.Totals > 0 || Words.IsTotal(cell.When.Text);
        if (!isTotal && NumberIn(cell) is not (null or 0))
            undated.Add(cell);
    }

    private double? NumberIn(ValueCell cell)
    {
        if (numbersByText.TryGetValue(cell.Text, out double? number))
            return number;

        number = NumberText.Read(cell.Text, table.DecimalMark);
        numbersByText[cell.Text] = number;
        return number;
    }

    private InvalidInputException NotANumber(ValueCell cell)
    {
        string column = table.Layout.Columns[cell.Column];
        return SeriesErrors.NotANumber(cell.Line, cell.Text, column, table.DecimalMark);
    }

    private void ReportUndatedRows()
    {
        // What starts with a digit was meant as a date.
        foreach (var cell in undated)
        {
            if (cell.When.Text is [>= '0' and <= '9', ..])
                throw SeriesErrors.MistypedDate(cell.Line, cell.When.Text);
        }

        if (undated.Count > 0)
            warnings.Add(SeriesWarnings.RowsUndated(undated.Count, undated[0]));
    }

    private void ReportUndatedColumns()
    {
        var layout = table.Layout;
        if (!layout.HasPeriodsAcross)
            return;

        int[] leftOut = [.. layout.OrdinaryColumns.Where(column => MayHoldCases(layout, column))];
        if (leftOut.Length > 0)
            warnings.Add(SeriesWarnings.ColumnsUndated(layout.List(leftOut)));
    }

    // Columns before the periods are labels, unless they are called something like "<1975" or "Ign/Branco".
    private static bool MayHoldCases(Layout layout, int column)
    {
        string header = layout.Header[column];
        if (header.Length == 0 || Words.IsTotal(header))
            return false;
        if (column > layout.Across.Keys.Min())
            return true;

        string name = Words.Fold(header);
        return name is ['<' or '>', ..] || name.Contains("ign", StringComparison.Ordinal);
    }

    private SeriesSource Source()
    {
        var layout = table.Layout;
        int[] dateColumns = table.Roles.Dating.Columns;
        return new()
        {
            Encoding = table.Sheet.Encoding,
            Separator = table.Sheet.Separator,
            Sheet = table.Sheet.Name,
            DateColumn = dateColumns.Length == 0 ? null : string.Join(" + ", layout.NamesOf(dateColumns)),
            ValueColumn = table.Roles.Values is [int only] ? layout.Columns[only] : null,
            Columns = layout.Columns,
            SkippedRows = layout.Title.LineCount + skippedLines.Count,
        };
    }
}
