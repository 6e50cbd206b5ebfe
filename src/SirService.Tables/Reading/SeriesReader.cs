using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>How a file was read.</summary>
internal sealed record SeriesSource
{
    /// <summary>The text encoding; null for a workbook.</summary>
    public required string? Encoding { get; init; }

    /// <summary>What separates the cells; null for a workbook.</summary>
    public required string? Separator { get; init; }

    /// <summary>The sheet of a workbook; otherwise null.</summary>
    public required string? Sheet { get; init; }

    /// <summary>The column that dated the rows, or several joined by " + "; null where the header or the order of rows did.</summary>
    public required string? DateColumn { get; init; }

    /// <summary>The column of values; null where they run across.</summary>
    public required string? ValueColumn { get; init; }

    /// <summary>The names of all columns.</summary>
    public required string[] Columns { get; init; }

    /// <summary>The number of rows that were not data: titles, totals and footnotes. Rows that a filter left out are not counted.</summary>
    public required int SkippedRows { get; init; }
}

internal sealed record ReadSeries(DataSeries Series, SeriesSource Source, List<Warning> Warnings);

/// <summary>Reads one series out of a table. What it cannot be sure of, it refuses, naming the option that settles it.</summary>
internal sealed class SeriesReader
{
    private readonly Sheet sheet;
    private readonly Layout layout;
    private readonly ReadOptions options;
    private readonly Limits limits;
    private readonly Budget budget;
    private readonly int? year;
    private readonly ColumnRoles roles;
    private readonly Scan scan;
    private readonly DateOrder order;
    private readonly char mark;
    private readonly List<Warning> fileWarnings = [];

    /// <summary>Makes the one pass over the rows, and settles what holds for the whole file.</summary>
    public SeriesReader(
        OpenTable table,
        ReadOptions options,
        Func<Row, Selection> selectionOf,
        Limits limits,
        Budget budget,
        int[]? notValues = null
    )
    {
        (sheet, layout, this.options, this.limits, this.budget) = (table.Sheet, table.Layout, options, limits, budget);
        year = options.Year ?? layout.TitleYear;
        roles = ColumnRoles.Of(layout, options, year is not null, notValues ?? []);
        scan = new Scan(sheet, layout, roles, options, selectionOf, budget);
        order = DateOrders.Decide(
            scan.Stamps.Values.Where(stamp => stamp.Period is not null)
                .Select(stamp => (stamp.Text, stamp.Period!.Value))
                .Concat(layout.Across.Select(column => (layout.Columns[column.Key], column.Value))),
            options
        );
        mark = scan.Numbers.DecimalMark(Locale.Of(options.Locale), fileWarnings);
    }

    /// <param name="file">Must be able to seek. It is streamed, and only the cells that pass the filters are kept.</param>
    /// <param name="options">What settles its ambiguities.</param>
    /// <param name="limits">Of a workbook's size and a series' length.</param>
    /// <param name="budget">Checked every few thousand rows.</param>
    public static ReadSeries Read(Stream file, ReadOptions options, Limits limits, Budget budget)
    {
        using var table = new OpenTable(file, options, limits);
        var all = new Selection(choicesListed: 30);
        return new SeriesReader(table, options, _ => all, limits, budget).Read(all);
    }

    /// <summary>A series for each column of values; null stands for the one that the options choose.</summary>
    public static ReadSeries[] ReadColumns(
        Stream file,
        ReadOptions options,
        IReadOnlyList<string?> columns,
        Limits limits,
        Budget budget
    ) => [.. columns.Select(column => Read(file, options with { Value = column ?? options.Value }, limits, budget))];

    public bool IsRow(Stamp when) =>
        when.Period is not null && (!roles.AreTimes || (NumberStyle.IsNumber(when.Text) && when.Text != "-"));

    public ReadSeries Read(Selection selection)
    {
        var (warnings, skipped) = (fileWarnings.ToList(), new HashSet<int>());
        var merge = Place(selection, skipped, warnings);
        merge.Check(key =>
            roles.AreTimes ? $"The time {key}" : $"The date {DateOnly.FromDayNumber((int)key):yyyy-MM-dd}"
        );
        if (merge.ByKey.Values.All(merged => merged.Sum is null))
            throw new InvalidInputException("value", "The rows that were chosen hold no values.");
        if (roles is { AreTimes: true, When: [] })
            warnings.Add(new("no-dates", "The file has no dates, so its rows were numbered from 0."));

        var series = Regular.Fill(
            [.. merge.ByKey.Keys],
            [.. merge.ByKey.Values.Select(merge.ValueOf)],
            !roles.AreTimes,
            limits,
            warnings
        );
        if (options.Cumulative == true)
            series = Regular.Differences(series, warnings);
        return new(
            series,
            new()
            {
                Encoding = sheet.Encoding,
                Separator = sheet.Separator,
                Sheet = sheet.Name,
                DateColumn =
                    roles.When.Length == 0
                        ? null
                        : string.Join(" + ", roles.When.Select(column => layout.Columns[column])),
                ValueColumn = roles.Values is [var only] ? layout.Columns[only] : null,
                Columns = layout.Columns,
                SkippedRows = skipped.Count + layout.Title.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length,
            },
            warnings
        );
    }

    private Merge Place(Selection selection, HashSet<int> skipped, List<Warning> warnings)
    {
        // Where a column says "Total" in every row, only a row with one more is a total of the others.
        int fewestTotals = selection
            .Readings.Where(reading => IsRow(reading.When))
            .Select(reading => (int)reading.Totals)
            .DefaultIfEmpty()
            .Min();
        var merge = new Merge(scan, selection, layout, options.Duplicates);
        Dictionary<string, double?> numbers = [];
        List<Reading> undated = [];
        foreach (var (index, reading) in selection.Readings.Index())
        {
            if (index % 4096 == 0)
                budget.Check();
            if (!numbers.TryGetValue(reading.Value, out double? value))
                numbers[reading.Value] = value = NumberStyle.Read(reading.Value, mark);
            if (!IsRow(reading.When) || reading.Totals > fewestTotals)
            {
                if (reading.When.Text.Length + reading.Value.Length > 0)
                    skipped.Add(reading.Line);
                if (
                    !IsRow(reading.When)
                    && value is not (null or 0)
                    && reading.Totals == 0
                    && !Words.IsTotal(reading.When.Text)
                )
                    undated.Add(reading);
                continue;
            }

            if (value is null && !NumberStyle.IsMissing(reading.Value))
            {
                throw new InvalidInputException(
                    "value",
                    $"Line {reading.Line} has {Names.Quote(reading.Value)} under {Names.Quote(layout.Columns[reading.Column])}, which is not a number "
                        + $"with a decimal {(mark == '.' ? "point" : "comma")}. Mend the cell, or leave it empty if it is missing."
                );
            }

            if ((roles.AreTimes ? TimeOf(reading, mark) : DayOf(reading, value)) is { } key)
                merge.Add(key, value, reading.Blanks);
        }

        NoteUndated(undated, warnings);
        return merge;
    }

    private static double? TimeOf(Reading reading, char mark) =>
        NumberStyle.Read(
            reading.When.Text,
            reading.When.Text.Contains('.') ? '.'
                : reading.When.Text.Contains(',') ? ','
                : mark
        ) ?? NumberStyle.Read(reading.When.Text, mark);

    // Null for a cell of a grid that stands for no day, such as week 53 of a short year, and holds nothing.
    private double? DayOf(Reading reading, double? value)
    {
        var period = reading
            .When.Period!.Value.With(layout.Across.GetValueOrDefault(reading.Column))
            .InOrder(order)
            .With(new(year ?? 0));
        if (period.Start() is { } start)
            return start.DayNumber;

        string written = Names.Quote(
            $"{reading.When.Text} {(layout.Across.Count > 0 ? layout.Columns[reading.Column] : "")}".Trim()
        );
        if (period.Year == 0)
            throw new InvalidInputException(
                "year",
                $"Nothing in the file says which one year {written} is in. Give year=."
            );
        return (layout.Across.Count > 0 || period.Week == 53) && value is null or 0
            ? null
            : throw new InvalidInputException(
                "date",
                $"Line {reading.Line} is dated {written}, and the calendar has no such {(period.Week > 0 ? $"epidemiological week in {period.Year}" : "day")}."
            );
    }

    private void NoteUndated(List<Reading> undated, List<Warning> warnings)
    {
        if (
            undated.Find(reading => reading.When.Text.Length > 0 && char.IsAsciiDigit(reading.When.Text[0])) is
            { When: not null } mistyped
        )
            throw new InvalidInputException(
                "date",
                $"Line {mistyped.Line} has {Names.Quote(mistyped.When.Text)} where its date should be. Mend the cell."
            );
        if (undated is [var first, ..])
            warnings.Add(
                new(
                    "rows-undated",
                    $"{undated.Count} rows have a value but no date, and were left out. The first is line {first.Line}: {Names.Quote(first.When.Text)}, {Names.Quote(first.Value)}."
                )
            );

        int[] unknown =
        [
            .. Enumerable
                .Range(0, layout.Columns.Length)
                .Where(column =>
                    layout.Across.Count > 0
                    && !layout.Across.ContainsKey(column)
                    && !Words.IsTotal(layout.Written[column])
                    && layout.Written[column].Length > 0
                    && (
                        column > layout.Across.Keys.Min()
                        || Words.Fold(layout.Written[column]) is var name
                            && (name[0] is '<' or '>' || name.Contains("ign", StringComparison.Ordinal))
                    )
                ),
        ];
        if (unknown.Length > 0)
            warnings.Add(
                new("columns-undated", $"These columns are no period, and were left out: {layout.List(unknown)}.")
            );
    }
}
