using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves <c>time</c> to the points that are reported.</summary>
internal static class TimeResolver
{
    // A year, where the unit is a day.
    private const double DefaultEnd = 365;

    /// <summary>Null where there are faults.</summary>
    public static TimeGrid? Resolve(TimeRequest time, Calendar? calendar, Limits limits, Faults faults)
    {
        double? datedEnd = Calendar.CloseOf(calendar, time.EndDate, faults, "endDate");
        if (faults.AnyHere)
            return null;

        var grid = new TimeGrid(time.Start ?? 0, time.End ?? datedEnd ?? DefaultEnd, time.Step ?? 1);
        if (datedEnd is { } end && end <= grid.Start)
            faults.Add("endDate", $"endDate must be after startDate.");
        else
            grid.Check(limits, faults);

        if (!faults.AnyHere && calendar is not null && PassesLastDate(grid, calendar))
            faults.Add("end", $"With a start date the unit is a day, and this run would pass the year 9999.");

        return faults.AnyHere ? null : grid;
    }

    private static bool PassesLastDate(TimeGrid grid, Calendar calendar)
    {
        double days = grid.End - grid.Start;
        return calendar.StartDate.DayNumber + days >= DateOnly.MaxValue.DayNumber;
    }
}
