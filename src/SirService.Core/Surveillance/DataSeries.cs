namespace SirService.Core.Surveillance;

internal enum SeriesInterval
{
    Day,
    Week,
    Month,
    Irregular,
}

/// <summary>Observed values; null is missing and is not 0.</summary>
/// <param name="Keys">Ascending: day numbers where it is dated, and otherwise times.</param>
/// <param name="Values">One for each key.</param>
/// <param name="IsDated">A dated count runs from its date up to the next; a timed one ends at its time.</param>
internal sealed record DataSeries(double[] Keys, double?[] Values, bool IsDated)
{
    public int Count => Keys.Length;

    /// <summary>The spacing of the dates, where some may be absent.</summary>
    public SeriesInterval Interval { get; } = IntervalOf(Keys, IsDated);

    public DateOnly[]? Dates => IsDated ? Array.ConvertAll(Keys, DateOf) : null;

    public static DateOnly DateOf(double key) => DateOnly.FromDayNumber((int)key);

    public static int MonthNumber(double key) => (12 * DateOf(key).Year) + DateOf(key).Month;

    public string Label(int index) => IsDated ? $"{DateOf(Keys[index]):yyyy-MM-dd}" : $"time {Keys[index]}";

    /// <summary>The key some intervals on. An irregular series goes on at its last spacing.</summary>
    public double KeyAfter(double key, int intervals) =>
        Interval switch
        {
            SeriesInterval.Day => key + intervals,
            SeriesInterval.Week => key + (7 * intervals),
            SeriesInterval.Month when IsMonthEnd(key) => DateOf(key + 1).AddMonths(intervals).DayNumber - 1,
            SeriesInterval.Month => DateOf(key).AddMonths(intervals).DayNumber,
            _ => key + (intervals * (Count > 1 ? Keys[^1] - Keys[^2] : 1)),
        };

    /// <summary>The stretch that a count covers, on the axis on which a key is the close of its day.</summary>
    public (double From, double To) Span(int index) =>
        IsDated
            ? (Keys[index] - 1, (index + 1 < Count ? Keys[index + 1] : KeyAfter(Keys[index], 1)) - 1)
            : (index > 0 ? Keys[index - 1] : Keys[0] - (Count > 1 ? Keys[1] - Keys[0] : 1), Keys[index]);

    /// <summary>With more keys after the last, whose values are missing.</summary>
    public DataSeries Extended(int intervals) =>
        new(
            [.. Keys, .. Enumerable.Range(1, intervals).Select(ahead => KeyAfter(Keys[^1], ahead))],
            [.. Values, .. new double?[intervals]],
            IsDated
        );

    private static bool IsMonthEnd(double key) => key < DateOnly.MaxValue.DayNumber && DateOf(key + 1).Day == 1;

    private static SeriesInterval IntervalOf(double[] keys, bool isDated)
    {
        if (!isDated)
            return SeriesInterval.Irregular;
        double[] gaps = [.. keys.Zip(keys.Skip(1), (before, after) => after - before)];
        double shortest = gaps.DefaultIfEmpty(1).Min();

        // Dates that are mostly weeks apart are not daily just because two of them meet.
        if (shortest == 1 && (gaps.Length < 4 || 4 * gaps.Count(gap => gap == 1) >= gaps.Length))
            return SeriesInterval.Day;
        if (shortest == 7 && Array.TrueForAll(gaps, gap => gap % 7 == 0))
            return SeriesInterval.Week;
        bool keepsItsDay =
            Array.TrueForAll(keys, IsMonthEnd) || Array.TrueForAll(keys, key => DateOf(key).Day == DateOf(keys[0]).Day);
        return shortest is >= 28 and <= 31 && keepsItsDay ? SeriesInterval.Month : SeriesInterval.Irregular;
    }
}
