using SirService.Core.Surveillance;

namespace SirService.Core;

/// <summary>
/// Observed values. A dated count covers whole days from its date up to the next; a count with a time covers the
/// interval that ends then.
/// </summary>
public record SeriesRequest
{
    /// <summary>Ascending dates. Give these or <c>times</c>.</summary>
    public DateOnly[]? Dates { get; init; }

    /// <summary>Ascending times, in units of time. Give these or <c>dates</c>.</summary>
    public double[]? Times { get; init; }

    /// <summary>One for each date or time, in people. null is missing and is not 0.</summary>
    public double?[]? Values { get; init; }

    internal bool IsAbsent() => this is { Dates: null, Times: null, Values: null };

    internal DataSeries ToSeries()
    {
        double[] keys = Times ?? Array.ConvertAll(Dates!, date => (double)date.DayNumber);
        return new DataSeries(keys, Values!, IsDated: Dates is not null);
    }
}
