using SirService.Core;
using SirService.Tables.Common;

namespace SirService.Tables.Reading.Layouts;

/// <summary>Which columns say when, and which hold the values.</summary>
/// <param name="Dating">The columns that say when.</param>
/// <param name="Values">One column, or all those whose header is a period.</param>
internal sealed record ColumnRoles(Dating Dating, int[] Values)
{
    /// <exception cref="InvalidInputException">The hints are wrong, or leave a role open.</exception>
    public static ColumnRoles Of(Layout layout, RoleHints hints)
    {
        int? namedValues = hints.Value is null ? null : layout.Find(hints.Value, "value");
        int[] candidates = [.. layout.OrdinaryColumns.Except(hints.Reserved).Where(column => column != namedValues)];
        var finder = new DatingFinder(layout, candidates, hints);
        if (layout.HasPeriodsAcross)
        {
            int[] values = ValuesAcross(layout, namedValues);
            return new(finder.CompletingTheHeader(), values);
        }

        var dating = finder.DownTheRows();
        if (namedValues is not { } named)
            return new(dating, [OnlyColumnOfNumbers(layout, candidates, dating)]);
        if (dating.Columns.Contains(named))
            throw new InvalidInputException("value", $"The values cannot be the column of dates.");

        return new(dating, [named]);
    }

    private static int[] ValuesAcross(Layout layout, int? namedValues)
    {
        if (namedValues is not { } named)
            return [.. layout.Across.Keys];
        if (layout.Across.ContainsKey(named))
            return [named];

        throw new InvalidInputException(
            "value",
            $"The periods of this table run across its header, so the values are a row. "
                + $"Choose it with filter=column:text."
        );
    }

    private static int OnlyColumnOfNumbers(Layout layout, int[] candidates, Dating dating)
    {
        int[] numeric = [.. candidates.Except(dating.Columns).Where(column => CouldBeValues(layout, column))];
        if (numeric is [int only])
            return only;

        if (numeric.Length == 0)
        {
            throw Question.About(
                "value",
                $"No column holds numbers beside the dates. The columns are: {layout.List(candidates)}.",
                choices: []
            );
        }

        throw Question.About(
            "value",
            $"Several columns hold numbers. Give value= one of: {layout.List(numeric)}.",
            layout.NamesOf(numeric)
        );
    }

    private static bool CouldBeValues(Layout layout, int column)
    {
        var sample = new ColumnSample(layout, column);
        return sample.HoldsNumbers && !sample.HoldsPeriods && !IsRowNumber(layout, column);
    }

    // These are the names that pandas, R and databases give to it. Of just two columns, neither can be spared.
    private static bool IsRowNumber(Layout layout, int column)
    {
        if (column != 0 || !layout.HasHeader || layout.Columns.Length <= 2)
            return false;

        return layout.Header[0] is "" or "index" or "Unnamed: 0" or "id" or "X";
    }
}
