using SirService.Core;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>The period cells of a row; the period is null where they give none.</summary>
internal sealed record Stamp(string Text, Period? Period);

/// <summary>The one pass over a file's rows. It keeps the filtered cells, and from all rows what they show about dates and numbers.</summary>
internal sealed class Scan
{
    private const int MostReadings = 6_000_000,
        MostDistinct = 1_000_000,
        RowsSeenWhole = 5_000;

    private readonly Layout layout;
    private readonly ColumnRoles roles;
    private readonly Dictionary<string, string> values = [];
    private int readings;

    /// <param name="sheet">The rows.</param>
    /// <param name="layout">Where their table lies.</param>
    /// <param name="roles">What its columns hold.</param>
    /// <param name="options">Its filters are applied.</param>
    /// <param name="selectionOf">Where a row that passes them goes.</param>
    /// <param name="budget">Checked every few thousand rows.</param>
    public Scan(
        Sheet sheet,
        Layout layout,
        ColumnRoles roles,
        ReadOptions options,
        Func<Row, Selection> selectionOf,
        Budget budget
    )
    {
        (this.layout, this.roles) = (layout, roles);
        RowFilter[] filters = [.. (options.Filter ?? []).Select(filter => new RowFilter(filter, layout))];
        Labels =
        [
            .. Enumerable
                .Range(0, layout.Columns.Length)
                .Except(roles.When)
                .Except(roles.Values)
                .Except(layout.Across.Keys)
                .Take(64),
        ];
        int rows = 0;
        foreach (var row in sheet.Rows().Where(row => row.Line >= layout.FirstLine))
        {
            if (++rows % 4096 == 0)
                budget.Check();
            var when = StampOf(row, rows - 1);
            Observe(row, rows <= RowsSeenWhole);

            // Every filter sees every row, so that each can say whether its text exists at all.
            int kept = 0;
            foreach (var filter in filters)
                kept += filter.Keeps(row) ? 1 : 0;
            if (kept == filters.Length)
                Keep(row, when, selectionOf(row));
        }

        if (readings == 0 && filters.Length > 0)
            throw new InvalidInputException(
                "filter",
                filters.Select(filter => filter.Objection()).FirstOrDefault(objection => objection is not null)
                    ?? "No row passes all the filters together."
            );
    }

    public Dictionary<string, Stamp> Stamps { get; } = [];

    public NumberStyle Numbers { get; } = new();

    /// <summary>The columns that are neither period nor value.</summary>
    public int[] Labels { get; }

    private Stamp StampOf(Row row, int index)
    {
        string text = roles.When switch
        {
            [] => roles.AreTimes ? $"{row.Line - layout.FirstLine}" : "",
            [var only] => row[only],
            _ => string.Join(" ", roles.When.Select(column => row[column])),
        };
        if (Stamps.TryGetValue(text, out var known))
            return known;
        if (Stamps.Count >= MostDistinct)
            throw new InvalidInputException(
                "date",
                $"The first {index} rows hold more than {MostDistinct} different dates. Give date= another column."
            );

        Period? period = new Period();
        foreach (int column in roles.AreTimes ? [] : roles.When)
            period = Period.Parse(row[column], layout.Units[column]) is { } part ? period?.With(part) : null;
        if (roles.AreTimes)
            Numbers.Observe(text, isValueColumn: false);
        return Stamps[text] = new(text, period);
    }

    private void Observe(Row row, bool isSeenWhole)
    {
        foreach (int column in roles.Values)
            Numbers.Observe(row[column], isValueColumn: true);
        foreach (int column in isSeenWhole ? Labels : [])
            Numbers.Observe(row[column], isValueColumn: false);
    }

    private void Keep(Row row, Stamp when, Selection selection)
    {
        if (
            row.Count > layout.Columns.Length
            && when.Period is not null
            && row.Cells().Skip(layout.Columns.Length).Any(cell => cell.Length > 0)
            && NumberStyle.IsNumber(row[roles.Values[0]])
        )
            throw new InvalidInputException(
                "file",
                $"Line {row.Line} has more cells than the table has columns. A number or a name that holds the separator needs quotes."
            );
        if (
            roles.When.Length == 0
            && layout.Across.Count > 0
            && Array.TrueForAll(roles.Values, column =>
                !NumberStyle.IsNumber(row[column]) || layout.Written[column] == row[column]
            )
        )
            when = new(row[0], null);

        int totals = 0,
            blanks = 0,
            indent = 0;
        for (int i = 0; i < Labels.Length; i++)
        {
            string label = row[Labels[i]];
            (totals, blanks, indent) = (
                totals + (Words.IsTotal(label) ? 1 : 0),
                blanks | (label.Length == 0 && i < 16 ? 1 << i : 0),
                Math.Max(indent, Words.Indent(label))
            );
            if (when.Period is not null)
                selection.NoteLabel(i, label);
        }

        selection.StartRow(indent);
        int[] columns = when.Period is null ? roles.Values[..1] : roles.Values;
        foreach (int column in columns)
            selection.Readings.Add(new(row.Line, when, column, Shared(row[column]), (short)totals, (ushort)blanks));
        if ((readings += columns.Length) > MostReadings || values.Count >= MostDistinct)
            throw new InvalidInputException(
                "filter",
                "The file holds too many values to take at once. Choose rows with filter=column:text."
            );
    }

    private string Shared(string text) => values.TryGetValue(text, out string? known) ? known : values[text] = text;
}
