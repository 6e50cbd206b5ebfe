namespace SirService.Core.Surveillance;

/// <summary>Notices counts that are not what they seem.</summary>
internal static class CountChecks
{
    // Counts fall now and then even while they grow. Totals fall only by a rare correction, and end near their top.
    private const int FewestRises = 8;
    private const int RisesForEachFall = 20;
    private const double LeastShareOfTop = 0.9;

    /// <summary>Warns of negative values, and of values that look like running totals.</summary>
    public static void Inspect(DataSeries series, CountAdvice advice, List<Warning> warnings)
    {
        if (NegativeValues(series, advice) is { } negative)
            warnings.Add(negative);
        if (RunningTotals(series, advice) is { } totals)
            warnings.Add(totals);
    }

    /// <summary>Null where there are none.</summary>
    public static Warning? NegativeValues(DataSeries series, CountAdvice advice)
    {
        int[] negative = [.. Enumerable.Range(0, series.Count).Where(i => series.Values[i] is < 0)];
        if (negative is not [int first, ..])
            return null;

        double firstValue = series.Values[first]!.Value;
        return CountWarnings.Negative(negative.Length, firstValue, series.Label(first), advice.AboutNegatives);
    }

    private static Warning? RunningTotals(DataSeries series, CountAdvice advice)
    {
        double[] known = [.. series.Values.OfType<double>()];
        double[] changes = [.. known.Zip(known.Skip(1), (before, after) => after - before)];
        int rises = changes.Count(change => change > 0);
        int falls = changes.Count(change => change < 0);
        bool keepsRising = rises >= FewestRises && falls <= rises / RisesForEachFall;
        if (!keepsRising || known[^1] < LeastShareOfTop * known.Max())
            return null;

        return falls == 0
            ? CountWarnings.NeverFall(advice.AboutTotals)
            : CountWarnings.HardlyEverFall(advice.AboutTotals);
    }
}
