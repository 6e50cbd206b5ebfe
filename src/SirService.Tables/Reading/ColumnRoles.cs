using SirService.Core;
using SirService.Tables.Common;

namespace SirService.Tables.Reading;

/// <summary>Which columns say when, and which hold the values.</summary>
/// <param name="When">The columns that together give a row's period; empty where only the header or the order of rows does.</param>
/// <param name="AreTimes">Whether that is a plain number and no part of a date.</param>
/// <param name="Values">One column, or all those whose header is a period.</param>
internal sealed record ColumnRoles(int[] When, bool AreTimes, int[] Values)
{
    public static ColumnRoles Of(Layout layout, ReadOptions options, bool knowsYear, int[] notValues)
    {
        int? named = options.Value is null ? null : layout.Find(options.Value, "value");
        int[] others =
        [
            .. Enumerable
                .Range(0, layout.Columns.Length)
                .Where(column => column != named && !notValues.Contains(column) && !layout.Across.ContainsKey(column)),
        ];
        if (layout.Across.Count > 0)
            return WithPeriodsAcross(layout, options, others, named);

        var (when, areTimes) = options.Date is null
            ? FindWhen(layout, others, knowsYear, options.Duplicates is null)
            : Named(layout, layout.Find(options.Date, "date"), others, knowsYear);
        if (named is { } column)
            return when.Contains(column)
                ? throw new InvalidInputException("value", "The values cannot be the column of dates.")
                : new(when, areTimes, [column]);

        int[] numeric =
        [
            .. others
                .Except(when)
                .Where(each =>
                    Share(layout, each, NumberStyle.IsNumber) > 0.5
                    && !IsPartOfDate(layout, each)
                    && !IsRowNumber(layout, each)
                ),
        ];
        return numeric.Length == 1
            ? new(when, areTimes, numeric)
            : throw Question.About(
                "value",
                numeric.Length == 0
                    ? $"No column holds numbers beside the dates. The columns are: {layout.List(others)}."
                    : $"Several columns hold numbers. Give value= one of: {layout.List(numeric)}.",
                numeric.Select(each => layout.Columns[each])
            );
    }

    // The rows give what the header leaves out: the year of its months or weeks, or the month, week or day of its years.
    private static ColumnRoles WithPeriodsAcross(Layout layout, ReadOptions options, int[] others, int? named)
    {
        if (named is { } column && !layout.Across.ContainsKey(column))
            throw new InvalidInputException(
                "value",
                "The periods of this table run across its header, so the values are a row. Choose it with filter=column:text."
            );

        var header = layout.Across.Values.First();
        bool Completes(int each) =>
            Most(layout, each, header.Year == 0 && !header.IsDate ? Unit.Year : null, period =>
                header.IsBareYear ? period.Year == 0 : !header.IsDate && header.Year == 0 && period.IsBareYear
            )
            || (
                header is { Month: > 0, Day: 0 } && Most(layout, each, null, period => period is { Day: > 0, Month: 0 })
            );
        int[] when = options.Date is null ? [.. others.Where(Completes).Take(1)] : [layout.Find(options.Date, "date")];
        if (header.Year == 0 && when is [var years] && layout.Units[years] != Unit.Day)
            layout.Units[years] = Unit.Year;
        return new(when, false, named is { } one ? [one] : [.. layout.Across.Keys]);
    }

    private static (int[] When, bool AreTimes) FindWhen(
        Layout layout,
        int[] columns,
        bool knowsYear,
        bool mustNotRepeat
    )
    {
        // A date that is the same in every row, such as that of the export, dates nothing.
        int[] Varying(Func<Period, bool> isKind) =>
            Array.FindAll(columns, each => Most(layout, each, null, isKind)) is var all
            && Array.FindAll(all, each =>
                layout.Sample.Select(row => row[each]).Where(cell => cell.Length > 0).Distinct().Skip(1).Any()
            )
                is { Length: > 0 } varying
                ? varying
                : all;

        foreach (
            var isKind in (Func<Period, bool>[])
                [period => period.IsDate, period => period.Week > 0, period => period.Month > 0]
        )
        {
            int[] found = Varying(isKind);
            if (
                mustNotRepeat
                && Array.FindAll(found, each => Distinct(layout, each) > 0.5) is [var only]
                && Distinct(layout, only) == 1
            )
                found = [only];
            if (found.Length > 1)
                throw Question.About(
                    "date",
                    $"Several columns could date the rows. Give date= one of: {layout.List(found)}.",
                    found.Select(each => layout.Columns[each])
                );
            if (
                found is [var column]
                && Named(layout, column, columns, knowsYear) is var roles
                && !(roles.AreTimes && layout.Units.Contains(Unit.Time))
            )
                return roles;
        }

        foreach (var unit in (Unit[])[Unit.Time, Unit.Day, Unit.Week, Unit.Month, Unit.Year, Unit.Date])
        {
            if (
                Array.FindAll(columns, each =>
                    layout.Units[each] == unit && Share(layout, each, NumberStyle.IsNumber) > 0.5
                )
                is [var column, ..]
            )
                return Named(layout, column, columns, knowsYear);
        }

        int[] filled =
        [
            .. Enumerable
                .Range(0, layout.Columns.Length)
                .Where(each => layout.Sample.Exists(row => row[each].Length > 0)),
        ];
        if (filled.Length == 1)
            return ([], true);
        if (
            !layout.HasHeader
            && filled.Length == 2
            && columns.Contains(filled[0])
            && Share(layout, filled[0], NumberStyle.IsNumber) > 0.5
        )
            return ([filled[0]], true);
        throw Question.About(
            "date",
            $"No column holds dates, weeks or months in a form that is known. Give date= a column of times, out of: {layout.List(columns)}.",
            columns.Select(each => layout.Columns[each])
        );
    }

    // A column of weeks, months or days takes the rest of its date from the columns beside it.
    private static (int[] When, bool AreTimes) Named(Layout layout, int column, int[] others, bool knowsYear)
    {
        int[] Beside(Func<Period, bool> isKind) =>
            [.. others.Where(each => each != column && Most(layout, each, null, isKind)).Take(1)];

        int[] year = Beside(period => period.IsBareYear);
        if (Most(layout, column, null, period => period.IsDate || period.Year > 0))
            return ([column, .. Most(layout, column, null, period => period.Year > 0) ? [] : year], false);
        if (!Most(layout, column, null, _ => true))
            return ([column], Share(layout, column, NumberStyle.IsNumber) > 0.5);

        int[] rest =
            layout.Units[column] == Unit.Day ? Beside(period => period is { Month: > 0, Day: 0 })
            : Most(layout, column, null, period => period.Month > 0)
                ? Beside(period => period is { Day: > 0, Month: 0 })
            : [];
        bool isDated = (year.Length > 0 || knowsYear) && (layout.Units[column] != Unit.Day || rest.Length > 0);
        return isDated || Share(layout, column, NumberStyle.IsNumber) <= 0.5
            ? ([column, .. rest, .. year], false)
            : ([column], true);
    }

    // A column that mostly repeats, such as the date of a revision, gives way to one that never does.
    private static double Distinct(Layout layout, int column) =>
        layout.Sample.Select(row => row[column]).Where(cell => cell.Length > 0).ToList() is { Count: > 0 } cells
            ? (double)cells.Distinct().Count() / cells.Count
            : 0;

    private static bool IsPartOfDate(Layout layout, int column) => Most(layout, column, null, _ => true);

    private static bool IsRowNumber(Layout layout, int column) =>
        layout.HasHeader
        && column == 0
        && layout.Written[0] is "" or "index" or "Unnamed: 0" or "id" or "X"
        && layout.Columns.Length > 2;

    // Footnotes stand in the first column too, so rows that hold nothing else do not count.
    private static bool Most(Layout layout, int column, Unit? unit, Func<Period, bool> isKind) =>
        Share(layout, column, cell => Period.Parse(cell, unit ?? layout.Units[column]) is { } period && isKind(period))
        >= (NumbersOnly(layout, column) ? 0.9 : 0.5);

    private static bool NumbersOnly(Layout layout, int column) =>
        layout.Sample.TrueForAll(row => row[column].AsSpan().IndexOfAnyExceptInRange('0', '9') < 0);

    private static double Share(Layout layout, int column, Func<string, bool> holds)
    {
        var rows = layout.Sample.FindAll(row => !NumberStyle.IsMissing(row[column]) && !Words.IsTotal(row[column]));
        if (
            rows.FindAll(row => row.Cells().Where((cell, i) => i != column && cell.Length > 0).Any()) is
            { Count: > 0 } full
        )
            rows = full;
        return rows.Count == 0 ? 0 : rows.Take(100).Average(row => holds(row[column]) ? 1 : 0);
    }
}
