namespace SirService.Core.Surveillance;

/// <summary>Observed values; null is missing and is not 0.</summary>
/// <param name="Keys">Ascending: day numbers where it is dated, and otherwise times.</param>
/// <param name="Values">One for each key.</param>
/// <param name="IsDated">A dated count runs from its date up to the next; a timed one ends at its time.</param>
internal sealed record DataSeries(double[] Keys, double?[] Values, bool IsDated)
{
    public const int DaysInWeek = 7;

    // A year outside these is a slip, and could run off the calendar with a horizon added.
    public const int FirstYear = 1000;
    public const int LastYear = 2999;

    private const int MonthsInYear = 12;
    private const int ShortestMonth = 28;
    private const int LongestMonth = 31;

    public int Count => Keys.Length;

    /// <summary>The spacing of the dates, where some may be absent.</summary>
    public SeriesInterval Interval { get; } = IsDated ? IntervalOfDates(Keys) : SeriesInterval.Irregular;

    public DateOnly[]? Dates => IsDated ? Array.ConvertAll(Keys, DateOf) : null;

    /// <summary>Where the stretch that the last count covers ends.</summary>
    public double End => Span(Count - 1).To;

    public double FirstSpacing => Count > 1 ? Keys[1] - Keys[0] : 1;

    private double LastSpacing => Count > 1 ? Keys[^1] - Keys[^2] : 1;

    public static DateOnly DateOf(double key) => DateOnly.FromDayNumber((int)key);

    public static int MonthNumber(double key) => (MonthsInYear * DateOf(key).Year) + DateOf(key).Month;

    /// <summary>Null in a series with times.</summary>
    public DateOnly? DateAt(int index) => IsDated ? DateOf(Keys[index]) : null;

    /// <summary>How a message names an entry.</summary>
    public Phrase Label(int index)
    {
        if (DateAt(index) is { } date)
            return $"{date:yyyy-MM-dd}";

        return $"time {Keys[index]}";
    }

    /// <summary>The key some intervals on. An irregular series goes on at its last spacing.</summary>
    public double KeyAfter(double key, int intervals) =>
        Interval switch
        {
            SeriesInterval.Day => key + intervals,
            SeriesInterval.Week => key + (DaysInWeek * intervals),
            SeriesInterval.Month when IsMonthEnd(key) => DateOf(key + 1).AddMonths(intervals).DayNumber - 1,
            SeriesInterval.Month => DateOf(key).AddMonths(intervals).DayNumber,
            _ => key + (intervals * LastSpacing),
        };

    /// <summary>The stretch that a count covers, on the axis on which a key is the close of its day.</summary>
    public CoveredTime Span(int index)
    {
        double key = Keys[index];
        if (IsDated)
        {
            // A date opens at the close of the day before it.
            double nextKey = index + 1 < Count ? Keys[index + 1] : KeyAfter(key, 1);
            return new CoveredTime(key - 1, nextKey - 1);
        }

        double previousKey = index > 0 ? Keys[index - 1] : key - FirstSpacing;
        return new CoveredTime(previousKey, key);
    }

    /// <summary>With more keys after the last, whose values are missing.</summary>
    public DataSeries Extended(int intervals)
    {
        var laterKeys = Enumerable.Range(1, intervals).Select(ahead => KeyAfter(Keys[^1], ahead));
        return new DataSeries([.. Keys, .. laterKeys], [.. Values, .. new double?[intervals]], IsDated);
    }

    private static bool IsMonthEnd(double key) => key < DateOnly.MaxValue.DayNumber && DateOf(key + 1).Day == 1;

    private static SeriesInterval IntervalOfDates(double[] keys)
    {
        double[] gaps = [.. keys.Zip(keys.Skip(1), (before, after) => after - before)];
        double shortest = gaps.DefaultIfEmpty(1).Min();
        if (shortest == 1 && AreOftenOneDay(gaps))
            return SeriesInterval.Day;
        if (shortest == DaysInWeek && Array.TrueForAll(gaps, gap => gap % DaysInWeek == 0))
            return SeriesInterval.Week;
        if (shortest is >= ShortestMonth and <= LongestMonth && KeepDayOfMonth(keys))
            return SeriesInterval.Month;

        return SeriesInterval.Irregular;
    }

    // Dates that are mostly weeks apart are not daily just because two of them meet.
    private static bool AreOftenOneDay(double[] gaps)
    {
        const double LeastShare = 0.25;
        return gaps.Count(gap => gap == 1) >= LeastShare * gaps.Length;
    }

    private static bool KeepDayOfMonth(double[] keys)
    {
        int firstDay = DateOf(keys[0]).Day;
        return Array.TrueForAll(keys, IsMonthEnd) || Array.TrueForAll(keys, key => DateOf(key).Day == firstDay);
    }
}
