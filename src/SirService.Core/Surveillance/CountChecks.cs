namespace SirService.Core.Surveillance;

/// <summary>What is done about counts that are not what they seem.</summary>
internal static class CountChecks
{
    private const int CorrectedOver = 28;

    /// <summary>Warns of negative values, and of values that look like running totals.</summary>
    public static void Inspect(DataSeries series, string aboutNegatives, string aboutTotals, List<Warning> warnings)
    {
        int[] negative = [.. Enumerable.Range(0, series.Count).Where(i => series.Values[i] < 0)];
        if (negative.Length > 0)
            warnings.Add(
                new(
                    "negative-count",
                    $"{negative.Length} of the values are negative, the first being {series.Values[negative[0]]} at {series.Label(negative[0])}. {aboutNegatives}"
                )
            );

        // Counts fall now and then even while they grow, and totals only by a rare correction.
        double[] known = [.. series.Values.OfType<double>()];
        int rises = known.Zip(known.Skip(1)).Count(pair => pair.Second > pair.First),
            falls = known.Zip(known.Skip(1)).Count(pair => pair.Second < pair.First);
        if (rises >= 8 && falls <= rises / 20 && known[^1] >= 0.9 * known.Max())
            warnings.Add(
                new(
                    "looks-cumulative",
                    $"The values {(falls == 0 ? "never" : "hardly ever")} fall, so they may be running totals and not new cases. {aboutTotals}"
                )
            );
    }

    /// <summary>
    /// A negative count takes back cases that were reported earlier. They come off the counts before it in proportion,
    /// and its own date, whose new cases are hidden in the net figure, becomes missing.
    /// </summary>
    public static DataSeries Corrected(
        DataSeries series,
        List<Warning> warnings,
        string aboutTotals = "If so, send their differences, or read the file with cumulative=true."
    )
    {
        Inspect(
            series,
            "Each is a correction: it was taken off the counts before it, and its own date counts as missing.",
            aboutTotals,
            warnings
        );
        double?[] values = [.. series.Values];
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is not (< 0 and var correction))
                continue;
            var (first, earlier) = (i, 0.0);
            while (first > 0 && i - first < 1000 && (i - first < CorrectedOver || earlier < -2 * correction))
                earlier += values[--first] ?? 0;
            for (int j = first; j < i && earlier > 0; j++)
                values[j] *= Math.Max(0, 1 + (correction / earlier));
            values[i] = null;
        }

        return series with
        {
            Values = values,
        };
    }

    /// <summary>With each missing value on the straight line between its neighbours, or at the nearest known one.</summary>
    public static double[] Bridged(double?[] values)
    {
        double[] bridged = new double[values.Length];
        for (int i = 0, before = -1, after = -1; i < values.Length; i++)
        {
            if (values[i] is not null)
                before = i;
            if (after < i)
                after = Array.FindIndex(values, i, value => value is not null) is >= 0 and var next
                    ? next
                    : values.Length;
            bridged[i] = values[i]
                ?? (
                    before < 0 ? values.ElementAtOrDefault(after) ?? 0
                    : after == values.Length ? values[before]!.Value
                    : double.Lerp(values[before]!.Value, values[after]!.Value, (double)(i - before) / (after - before))
                );
        }

        return bridged;
    }
}
