using System.Text.RegularExpressions;
using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>Where a sheet's table lies: its title, its header, and any periods that run across the header.</summary>
internal sealed partial class Layout
{
    private const int RowsLookedAt = 400;

    private Layout(List<Row> rows, int header, int first, Dictionary<int, Period> across)
    {
        (Across, Sample, FirstLine) = (across, rows[first..], rows[first].Line);
        Title = string.Join("\n", rows.Take(header < 0 ? first : header).Select(row => string.Join(" ", row.Cells())));
        HasHeader = header >= 0;

        // R writes a header without a name for its row numbers.
        int shift =
            HasHeader
            && Sample.Count > 1
            && Sample
                .Take(3)
                .Select((row, i) => row.Count == rows[header].Count + 1 && row[0] == $"{i + 1}")
                .All(numbered => numbered)
                ? 1
                : 0;
        Written = HasHeader
            ? [.. Enumerable.Repeat("", shift), .. rows[header].Cells()]
            : [.. rows[first].Cells().Select(_ => "")];
        Columns = [.. Written.Select((name, i) => name.Length > 0 ? name : $"column {i + 1}")];
        Units = Array.ConvertAll(Written, Words.UnitOf);
    }

    /// <summary>A name for each column; one without is "column 3" or the like.</summary>
    public string[] Columns { get; }

    public string[] Written { get; }

    public Unit[] Units { get; }

    public bool HasHeader { get; }

    public string Title { get; }

    public int FirstLine { get; }

    /// <summary>The first rows of data.</summary>
    public List<Row> Sample { get; }

    /// <summary>The period of each column that is one.</summary>
    public Dictionary<int, Period> Across { get; }

    /// <summary>The year that the title gives, where it gives just one.</summary>
    public int? TitleYear =>
        new[] { string.Join(" ", Title.Split('\n').Where(line => PeriodLine().IsMatch(Words.Fold(line)))), Title }
            .Select(text => Year().Matches(text).Select(match => int.Parse(match.Value, null)).Distinct().ToList())
            .FirstOrDefault(years => years.Count > 0)
            is [var only]
            ? only
            : null;

    /// <summary>Null where the sheet has no row of data.</summary>
    public static Layout? Of(Sheet sheet)
    {
        List<Row> rows = [];
        foreach (
            var row in sheet
                .Rows()
                .Take(100 * RowsLookedAt)
                .Where(row =>
                    row.Cells().Any(cell => cell.Length > 0)
                    && !row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                )
        )
        {
            rows.Add(row.Keep());
            if (rows.Count >= RowsLookedAt || (long)rows.Count * row.Count > 500_000)
                break;
        }

        bool isOneColumn = rows.TrueForAll(row => Filled(row) == 1);
        for (int i = 0; i < rows.Count; i++)
        {
            if (i + 1 < rows.Count && PeriodsAcross(rows[i], rows[i + 1], rows[..i]) is { } across)
                return new(rows, i, i + 1, across);
            if (
                !IsData(rows[i], isOneColumn)
                || (
                    i + 1 < rows.Count
                    && IsHeaderOf(rows[i + 1], rows[i])
                    && rows.Skip(i + 2).Take(1).Any(next => IsHeaderOf(rows[i + 1], next) && IsData(next, isOneColumn))
                )
            )
                continue;

            // A row of units may stand under the header, and a row with a date but no value yet is still data.
            int first = i;
            while (
                first > 0
                && rows[first - 1]
                    .Cells()
                    .Index()
                    .Any(cell =>
                        Period.Parse(cell.Item, Unit.None) is not null
                        && Period.Parse(rows[i][cell.Index], Unit.None) is not null
                    )
            )
                first--;
            int header = Enumerable
                .Range(0, first)
                .Reverse()
                .FirstOrDefault(j => IsHeaderOf(rows[j], rows[i]) && !rows[j].Cells().All(IsUnit), -1);
            return new(rows, header, header < 0 ? first : header + 1, []);
        }

        return null;
    }

    /// <summary>The column that an option names, ignoring case and accents.</summary>
    public int Find(string name, string option)
    {
        int[] Matching(Func<string, bool> matches) =>
            [.. Columns.Index().Where(column => matches(column.Item)).Select(column => column.Index)];

        int[] found = Matching(column => column == name.Trim()) is { Length: > 0 } exact
            ? exact
            : Matching(column => Words.Fold(column) == Words.Fold(name));
        if (found.Length == 0)
            found =
            [
                .. Enumerable
                    .Range(0, Columns.Length)
                    .Where(i =>
                        Words.Fold(name) is var folded && (folded == $"column {i + 1}" || folded == $"{i + 1}")
                    ),
            ];
        return found is [var only]
            ? only
            : throw new InvalidInputException(
                option,
                found.Length == 0
                    ? $"{Names.Unknown("column", name, Columns)}{(Columns.Length > 16 ? $" The columns are: {List(Enumerable.Range(0, Columns.Length).Where(i => !Across.ContainsKey(i)))}." : "")}"
                    : $"{found.Length} columns are named {Names.Quote(name)}. Give one by its place: {string.Join(" or ", found.Select(i => $"column {i + 1}"))}."
            );
    }

    public string List(IEnumerable<int> columns) =>
        string.Join(", ", columns.Take(Question.MostChoices).Select(i => Names.Shorten(Columns[i])));

    private static int Filled(Row row) => row.Cells().Count(cell => cell.Length > 0);

    private static bool IsUnit(string cell) =>
        cell.Length == 0 || cell[0] is '(' or '[' || cell.All(letter => letter is '-' or ':' or '=');

    private static bool IsData(Row row, bool isOneColumn)
    {
        int numbers = row.Cells().Count(cell => NumberStyle.IsNumber(cell) && cell != "-");
        int periods = row.Cells()
            .Count(cell => !NumberStyle.IsNumber(cell) && Period.Parse(cell, Unit.None) is not null);
        return isOneColumn ? numbers > 0 : numbers + periods >= 2 || (periods > 0 && row.Cells().Contains("-"));
    }

    // Words above most of the cells, and no number or date.
    private static bool IsHeaderOf(Row row, Row data) =>
        2 * Filled(row) >= Filled(data)
        && (Filled(row) > 1 || Filled(data) == 1 || (row[0].Length == 0 && row.Count == data.Count))
        && !row.Cells().Any(cell => Period.Parse(cell, Unit.None) is not null)
        && 2 * row.Cells().Count(NumberStyle.IsNumber) < Filled(row);

    private static Dictionary<int, Period>? PeriodsAcross(Row row, Row next, List<Row> above)
    {
        bool mentionsWeeks = above.Append(row).SelectMany(each => each.Cells()).Any(cell => Weeks().IsMatch(cell));
        foreach (var unit in (Unit[])[Unit.None, Unit.Year, Unit.Week])
        {
            var periods = row.Cells()
                .Select(cell => Period.Parse(cell, unit))
                .Index()
                .Where(cell => cell.Item is not null)
                .ToDictionary(cell => cell.Index, cell => cell.Item!.Value);
            int[] order = [.. periods.Values.Select(period => unit == Unit.Year ? period.Year : period.Week)];

            // Bare numbers are periods only in an unbroken run under a label; anything else could be a row of counts.
            bool isRun =
                unit == Unit.None
                || (
                    !periods.ContainsKey(0)
                    && !NumberStyle.IsNumber(row[0])
                    && Period.Parse(row[0], Unit.None) is null
                    && order
                        .Zip(order.Skip(1))
                        .All(pair =>
                            Math.Abs(pair.Second - pair.First) == 1 || (unit == Unit.Week && pair is (>= 52, 1))
                        )
                    && (
                        unit == Unit.Year
                        || (
                            periods.Count >= 4
                            && (mentionsWeeks || periods.Count >= 52 || periods.Values.All(period => period.Year > 0))
                        )
                    )
                );
            bool hasValuesBelow =
                periods.Keys.All(column => NumberStyle.IsNumber(next[column]) || NumberStyle.IsMissing(next[column]))
                && (unit != Unit.None || periods.Keys.All(column => Period.Parse(next[column], unit) is null));

            // One year is enough above weeks or months.
            bool isEnough =
                periods.Count >= 2
                || (
                    periods.Count == 1
                    && unit == Unit.Year
                    && Period.Parse(next[0], Unit.None) is { Year: 0, IsDate: false }
                    && above.Count + Filled(row) > 1
                    && Filled(row) == Filled(next)
                );
            if (isEnough && isRun && hasValuesBelow)
                return periods;
        }

        return null;
    }

    [GeneratedRegex(@"(?<![0-9])(19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(@"^(periodo|period|ano|anio|year)\b")]
    private static partial Regex PeriodLine();

    [GeneratedRegex("semana|week|woche", RegexOptions.IgnoreCase)]
    private static partial Regex Weeks();
}
