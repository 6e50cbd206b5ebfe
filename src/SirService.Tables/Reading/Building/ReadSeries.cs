using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Reporting;

namespace SirService.Tables.Reading.Building;

/// <summary>A series, with how it was read and what was noticed on the way.</summary>
internal sealed record ReadSeries(DataSeries Series, SeriesSource Source, List<Warning> Warnings)
{
    public ReportingHabits Habits { get; init; } = ReportingHabits.Unsaid;

    /// <summary>Null unless a column was named that says when each row became known.</summary>
    public Reports? Reports { get; init; }

    /// <summary>
    /// The reports for use without the series, as of its last day at the latest. A later day would say that the
    /// periods which the caller left out had no case.
    /// </summary>
    public Reports? ReportsAtItsEnd()
    {
        if (Reports is null)
            return null;

        int lastDay = (int)Series.Interval.After(Series.Keys[^1], count: 1) - 1;
        return Reports with { AsOf = Math.Min(Reports.AsOf, lastDay) };
    }
}
