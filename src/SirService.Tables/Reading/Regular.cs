using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Tables.Reading;

/// <summary>Makes a series gapless, with null and never 0 where the file has no row.</summary>
internal static class Regular
{
    public static DataSeries Fill(double[] keys, double?[] values, bool isDated, Limits limits, List<Warning> warnings)
    {
        var series = new DataSeries(keys, values, isDated);
        var interval = series.Interval;
        int Place(double key) =>
            interval switch
            {
                SeriesInterval.Month => DataSeries.MonthNumber(key) - DataSeries.MonthNumber(keys[0]),
                _ => (int)(key - keys[0]) / (interval == SeriesInterval.Week ? 7 : 1),
            };

        bool fills = isDated && interval != SeriesInterval.Irregular;
        int length = fills ? Place(keys[^1]) + 1 : keys.Length;
        if (length > limits.Points)
            throw new InvalidInputException(
                "date",
                $"The series would have {length} points and the limit is {limits.Points}. Look for a mistyped year."
            );
        if (length == keys.Length)
            return series;

        var filled = new DataSeries(
            [.. Enumerable.Range(0, length).Select(i => series.KeyAfter(keys[0], i))],
            new double?[length],
            true
        );
        foreach (var (i, key) in keys.Index())
            (filled.Keys[Place(key)], filled.Values[Place(key)]) = (key, values[i]);
        int widest = Enumerable.Range(1, keys.Length - 1).MaxBy(i => keys[i] - keys[i - 1]);
        warnings.Add(
            new(
                "gaps",
                $"{length - keys.Length} of {length} dates have no row in the file, and are missing, not 0. "
                    + $"The longest gap lies between {series.Label(widest - 1)} and {series.Label(widest)}."
            )
        );
        return filled;
    }

    /// <summary>What is added during a gap falls on the first date after it, so that the counts still sum to the total.</summary>
    public static DataSeries Differences(DataSeries totals, List<Warning> warnings)
    {
        double?[] counts = new double?[totals.Count];
        (double Total, int At) last = (0, -1);
        List<int> lumps = [];
        for (int i = 0; i < counts.Length; i++)
        {
            if (totals.Values[i] is not { } total)
                continue;
            if (last.At >= 0 && last.At < i - 1)
                lumps.Add(i);
            (counts[i], last) = (total - last.Total, (total, i));
        }

        if (lumps.Count > 0)
            warnings.Add(
                new(
                    "cumulative-gap",
                    $"{lumps.Count} counts also hold the cases of the missing dates before them. The first is {totals.Label(lumps[0])}."
                )
            );
        if (2 * counts.Count(count => count < 0) > counts.Count(count => count > 0) && counts.Length > 8)
            warnings.Add(
                new(
                    "not-cumulative",
                    "The values fall so often that they do not look like running totals. Check cumulative=true."
                )
            );
        return totals with { Values = counts };
    }
}
