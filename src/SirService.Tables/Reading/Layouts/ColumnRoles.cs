using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Reading.Cells;

namespace SirService.Tables.Reading.Layouts;

/// <summary>Which columns say when, and which hold the values.</summary>
/// <param name="Dating">The columns that say when.</param>
/// <param name="Values">One column, or all those whose header is a period. None where each row is a case.</param>
internal sealed record ColumnRoles(Dating Dating, int[] Values)
{
    /// <summary>The columns that say when a row became known, if that was asked for.</summary>
    public Dating? Reported { get; init; }

    /// <summary>Beside periods that run across: the columns that may hold cases of no period.</summary>
    public int[] Undated { get; init; } = [];

    /// <summary>Beside periods that run across: the column that adds up each row.</summary>
    public int? RowTotal { get; init; }

    public bool CountsRows => Values.Length == 0;

    /// <exception cref="InvalidInputException">The hints are wrong, or leave a role open.</exception>
    public static ColumnRoles Of(Layout layout, RoleHints hints)
    {
        int? namedValues = hints.Value is null ? null : layout.Find(hints.Value, "value");
        int? reported = hints.Reported is null ? null : layout.Find(hints.Reported, "reported");
        var free = layout.OrdinaryColumns.Except(hints.Reserved);
        int[] candidates = [.. free.Where(column => column != namedValues && column != reported)];
        var finder = new DatingFinder(layout, candidates, hints);

        ColumnRoles roles;
        if (hints.Rows == RowMeaning.Cases)
            roles = OfCases(layout, finder, hints);
        else if (layout.HasPeriodsAcross)
            roles = Across(layout, finder, namedValues);
        else
            roles = Down(layout, finder, candidates, namedValues, hints);
        return reported is { } column ? roles.WithReported(finder.StartingFrom(column)) : roles;
    }

    private static ColumnRoles OfCases(Layout layout, DatingFinder finder, RoleHints hints)
    {
        if (layout.HasPeriodsAcross)
            throw new InvalidInputException("rows", $"The periods of this table run across, so a row is no case.");
        if (hints.Value is not null)
            throw new InvalidInputException("value", $"With rows=cases the rows are counted, so name no values.");
        if (hints.Date is null && layout.LineList is { } list && list.Dates.Count(date => date != hints.Reported) > 1)
            throw LineListQuestions.WhichDate(list, hints);

        var dating = finder.DownTheRows();
        if (dating.AreTimes)
        {
            throw new InvalidInputException(
                "date",
                $"Cases are counted by date, and that column holds plain numbers. "
                    + $"Give date= a column of dates or, for the numbers of weeks, year=."
            );
        }

        return new(dating, Values: []);
    }

    private static ColumnRoles Down(
        Layout layout,
        DatingFinder finder,
        int[] candidates,
        int? namedValues,
        RoleHints hints
    )
    {
        if (hints.Rows is null && layout.LineList is { } list && !MayBeSummed(layout, list, namedValues))
            throw LineListQuestions.AreRowsCases(layout, hints);

        var dating = finder.DownTheRows();
        if (namedValues is not { } named)
            return new(dating, [ValueFinder.OnlyColumn(layout, candidates, dating, hints)]);
        if (dating.Columns.Contains(named))
            throw new InvalidInputException("value", $"The values cannot be the column of dates.");

        return new(dating, [named]);
    }

    private static bool MayBeSummed(Layout layout, LineList list, int? namedValues)
    {
        if (namedValues is not { } named)
            return list.HasCounts && !list.IsCertain;

        string name = layout.Header[named];
        return ColumnNames.IsCount(name) || (!list.IsCertain && !ColumnNames.IsCode(name));
    }

    private static ColumnRoles Across(Layout layout, DatingFinder finder, int? namedValues)
    {
        if (namedValues is { } named && !layout.Across.ContainsKey(named))
        {
            throw new InvalidInputException(
                "value",
                $"The periods of this table run across its header, so the values are a row. "
                    + $"Choose it with filter=column:text."
            );
        }

        var dating = finder.CompletingTheHeader();
        if (namedValues is not null)
            return new(dating, [namedValues.Value]);

        int[] others = [.. layout.OrdinaryColumns.Except(dating.Columns)];
        int[] totals = Array.FindAll(others, column => Words.IsTotal(layout.Header[column]));
        int firstPeriod = layout.Across.Keys.Min();
        return new(dating, [.. layout.Across.Keys])
        {
            Undated = [.. others.Except(totals).Where(column => MayHoldCases(layout, column, firstPeriod))],
            RowTotal = totals is [int only] ? only : null,
        };
    }

    // Columns before the periods are labels, unless they are called something like "<1975" or "Em Branco".
    private static bool MayHoldCases(Layout layout, int column, int firstPeriod)
    {
        string header = layout.Header[column];
        bool followsPeriods = column > firstPeriod;
        return header.Length > 0 && (followsPeriods || ColumnNames.IsRemainder(header));
    }

    private ColumnRoles WithReported(Dating reported)
    {
        if (Dating.AreTimes || reported.AreTimes)
            throw new InvalidInputException("reported", $"Reports need two columns of dates or weeks, not numbers.");
        if (reported.Columns.SequenceEqual(Dating.Columns))
            throw new InvalidInputException("reported", $"Name another column than the one that dates the rows.");

        return this with
        {
            Reported = reported,
        };
    }
}
