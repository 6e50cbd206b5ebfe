using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Tables.Reading;

/// <summary>Makes a series gapless, with null and never 0 where the file has no row.</summary>
internal static class Gaps
{
    /// <exception cref="InvalidInputException">The series would be longer than the limit.</exception>
    public static DataSeries Fill(DataSeries series, Limits limits, List<Warning> warnings)
    {
        bool isRegular = series.Interval != SeriesInterval.Irregular;
        int length = isRegular ? IntervalsUpTo(series.Keys[^1], series) + 1 : series.Count;
        if (length > limits.Points)
            throw SeriesErrors.TooManyPoints(length, limits.Points);
        if (length == series.Count)
            return series;

        warnings.Add(WarningOf(series, length));
        return SpreadOver(series, length);
    }

    private static int IntervalsUpTo(double key, DataSeries series)
    {
        double first = series.Keys[0];
        return series.Interval switch
        {
            SeriesInterval.Month => DataSeries.MonthNumber(key) - DataSeries.MonthNumber(first),
            SeriesInterval.Week => (int)(key - first) / 7,
            _ => (int)(key - first),
        };
    }

    private static DataSeries SpreadOver(DataSeries series, int length)
    {
        double[] keys = [.. Enumerable.Range(0, length).Select(index => series.KeyAfter(series.Keys[0], index))];
        var filled = new DataSeries(keys, new double?[length], IsDated: true);
        for (int i = 0; i < series.Count; i++)
        {
            int place = IntervalsUpTo(series.Keys[i], series);
            filled.Keys[place] = series.Keys[i];
            filled.Values[place] = series.Values[i];
        }

        return filled;
    }

    private static Warning WarningOf(DataSeries series, int length)
    {
        int afterLongest = Enumerable.Range(1, series.Count - 1).MaxBy(i => series.Keys[i] - series.Keys[i - 1]);
        int missing = length - series.Count;
        return SeriesWarnings.Gaps(missing, length, series.Label(afterLongest - 1), series.Label(afterLongest));
    }
}
