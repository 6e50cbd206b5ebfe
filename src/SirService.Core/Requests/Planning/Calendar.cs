namespace SirService.Core.Requests.Planning;

/// <summary>Dates beside times. A date is the close of that day, so the day runs from its time minus 1 up to its time.</summary>
internal sealed record Calendar(DateOnly StartDate, double Start)
{
    private const double Rounding = 1e-9;

    /// <summary>The close of <paramref name="date"/>, or null with a fault where the request has no start date.</summary>
    public static double? TimeOf(Calendar? calendar, DateOnly? date, Faults faults, string path)
    {
        if (date is not null && calendar is null)
            faults.Add(path, "A date needs time.startDate, which says what date the run starts on.");
        return calendar?.Start + (date?.DayNumber - calendar?.StartDate.DayNumber);
    }

    /// <summary>The day in which, or at whose close, the time falls.</summary>
    public DateOnly DayOf(double time) => StartDate.AddDays((int)Math.Ceiling(time - Start - Rounding));

    /// <summary>The day that is under way just after the time.</summary>
    public DateOnly DayAfter(double time) => StartDate.AddDays((int)Math.Floor(time - Start + Rounding) + 1);
}
