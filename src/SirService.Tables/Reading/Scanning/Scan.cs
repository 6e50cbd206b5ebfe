using SirService.Core;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;

namespace SirService.Tables.Reading.Scanning;

/// <summary>
/// Takes a table's rows one by one. It keeps the values of those that pass the filters, and from all of them what they
/// show about dates and numbers.
/// </summary>
internal sealed class Scan
{
    // These bound the memory and the work, whatever the file holds.
    private const int MostCells = 6_000_000;
    private const int MostDistinctTexts = 1_000_000;
    private const int MostLabels = 64;

    // In later rows, only the values are asked about the decimal mark.
    private const int RowsSeenWhole = 5_000;

    private readonly Layout layout;
    private readonly Dating dating;
    private readonly int[] valueColumns;
    private readonly RowFilter[] filters;
    private readonly Func<Row, Selection> selectionOf;
    private readonly Dictionary<string, Stamp> stamps = [];
    private readonly Dictionary<string, string> valueTexts = [];
    private int rowsSeen;
    private int cellsKept;

    /// <param name="layout">Where the table lies.</param>
    /// <param name="roles">What its columns hold.</param>
    /// <param name="filters">Each as <c>column:text</c>.</param>
    /// <param name="selectionOf">Where a row that passes them goes.</param>
    public Scan(Layout layout, ColumnRoles roles, string[] filters, Func<Row, Selection> selectionOf)
    {
        this.layout = layout;
        this.filters = Array.ConvertAll(filters, filter => new RowFilter(filter, layout));
        this.selectionOf = selectionOf;
        dating = roles.Dating;
        valueColumns = roles.Values;
        LabelColumns = [.. layout.OrdinaryColumns.Except(dating.Columns).Except(valueColumns).Take(MostLabels)];
    }

    /// <summary>The columns that are neither period nor value.</summary>
    public int[] LabelColumns { get; }

    /// <summary>Each different way in which a row was dated.</summary>
    public IEnumerable<Stamp> Stamps => stamps.Values;

    public DecimalMarkEvidence DecimalMarks { get; } = new();

    /// <summary>How much it holds, as a share of the most that it may.</summary>
    public double Fullness
    {
        get
        {
            int distinctTexts = Math.Max(stamps.Count, valueTexts.Count);
            return Math.Max((double)cellsKept / MostCells, (double)distinctTexts / MostDistinctTexts);
        }
    }

    public void Add(Row row)
    {
        var when = StampOf(row);
        ObserveNumbers(row);
        if (PassesFilters(row))
            Keep(row, when, selectionOf(row));
        rowsSeen++;
    }

    /// <summary>After the last row, refuses filters that let none through.</summary>
    public void RequireRows()
    {
        if (cellsKept > 0 || filters.Length == 0)
            return;
        if (Array.Find(filters, filter => !filter.HasMatched) is { } unmatched)
            throw new InvalidInputException("filter", unmatched.NoSuchRow());

        throw new InvalidInputException("filter", $"No row passes all the filters together.");
    }

    private Stamp StampOf(Row row)
    {
        string text = PeriodCells(row);
        if (stamps.TryGetValue(text, out var known))
            return known;
        if (stamps.Count >= MostDistinctTexts)
            throw ScanErrors.TooManyDates(rowsSeen, MostDistinctTexts);

        if (dating.AreTimes)
            DecimalMarks.ObserveOther(text);
        var stamp = new Stamp(text, dating.AreTimes ? new Period() : PeriodOf(row));
        stamps[text] = stamp;
        return stamp;
    }

    private string PeriodCells(Row row) =>
        dating.Columns switch
        {
            [] when dating.AreTimes => $"{row.Line - layout.FirstDataLine}",
            [] => "",
            [int only] => row[only],
            _ => Joined(row, dating.Columns),
        };

    private static string Joined(Row row, int[] columns) => string.Join(" ", columns.Select(column => row[column]));

    private Period? PeriodOf(Row row)
    {
        var period = new Period();
        foreach (int column in dating.Columns)
        {
            if (PeriodText.Parse(row[column], dating.ImpliedUnit ?? layout.Units[column]) is not { } part)
                return null;

            period = period.With(part);
        }

        return period;
    }

    private void ObserveNumbers(Row row)
    {
        foreach (int column in valueColumns)
            DecimalMarks.ObserveValue(row[column]);
        if (rowsSeen >= RowsSeenWhole)
            return;

        foreach (int column in LabelColumns)
            DecimalMarks.ObserveOther(row[column]);
    }

    // Every filter sees every row, so that each can say whether its text exists at all.
    private bool PassesFilters(Row row)
    {
        bool passes = true;
        foreach (var filter in filters)
            passes &= filter.Keeps(row);
        return passes;
    }

    private void Keep(Row row, Stamp when, Selection selection)
    {
        if (when.Period is not null && SpillsOver(row))
            throw ScanErrors.TooManyCells(row.Line);

        bool isDatedByHeaderAlone = layout.HasPeriodsAcross && dating.Columns.Length == 0;
        if (isDatedByHeaderAlone && !HasValues(row))
            when = new(row[0], Period: null);

        var labels = ReadLabels(row, when, selection);
        selection.StartRow(labels.Indent);

        // One cell is enough to count or report a row that has no date.
        var columns = when.Period is null ? valueColumns.AsSpan(0, 1) : valueColumns;
        foreach (int column in columns)
            selection.Cells.Add(new(row.Line, when, column, Shared(row[column]), labels.Totals, labels.Blanks));

        cellsKept += columns.Length;
        if (cellsKept > MostCells || valueTexts.Count >= MostDistinctTexts)
            throw ScanErrors.TooManyValues();
    }

    private bool SpillsOver(Row row)
    {
        int width = layout.Columns.Length;
        bool hasExtraCells = row.Count > width && row.Cells().Skip(width).Any(cell => cell.Length > 0);
        return hasExtraCells && NumberText.IsNumber(row[valueColumns[0]]);
    }

    // A footnote has none, and nor has a repeat of the header.
    private bool HasValues(Row row)
    {
        foreach (int column in valueColumns)
        {
            if (NumberText.IsNumber(row[column]) && row[column] != layout.Header[column])
                return true;
        }

        return false;
    }

    private RowLabels ReadLabels(Row row, Stamp when, Selection selection)
    {
        short totals = 0;
        ushort blanks = 0;
        int indent = 0;
        for (int label = 0; label < LabelColumns.Length; label++)
        {
            string text = row[LabelColumns[label]];
            indent = Math.Max(indent, Words.Indent(text));
            if (Words.IsTotal(text))
                totals++;
            if (text.Length == 0 && label < ValueCell.LabelsTracked)
                blanks |= (ushort)(1 << label);
            if (when.Period is not null)
                selection.NoteLabel(label, text);
        }

        return new(totals, blanks, indent);
    }

    private string Shared(string text)
    {
        if (valueTexts.TryGetValue(text, out string? known))
            return known;

        valueTexts[text] = text;
        return text;
    }

    private readonly record struct RowLabels(short Totals, ushort Blanks, int Indent);
}
