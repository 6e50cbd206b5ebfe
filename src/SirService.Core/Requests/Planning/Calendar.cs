namespace SirService.Core.Requests.Planning;

/// <summary>
/// Dates beside times. A date is the close of that day, so the day runs from its time minus 1 up to its time.
/// </summary>
/// <param name="StartDate">The day at whose close the run starts.</param>
/// <param name="Start">The time at which the run starts.</param>
internal sealed record Calendar(DateOnly StartDate, double Start)
{
    // In days. A time this near to the close of a day differs from it only by rounding.
    private const double Rounding = 1e-9;

    /// <summary>Null where the request has no start date.</summary>
    public static Calendar? Of(TimeRequest time) =>
        time.StartDate is { } startDate ? new(startDate, time.Start ?? 0) : null;

    /// <summary>The time at which a day ends, if one is given. Giving one without a calendar is a fault.</summary>
    public static double? CloseOf(Calendar? calendar, DateOnly? date, Faults faults, string path)
    {
        if (date is not { } day)
            return null;
        if (calendar is not null)
            return calendar.Start + (day.DayNumber - calendar.StartDate.DayNumber);

        faults.Add(path, $"A date needs time.startDate, which says what date the run starts on.");
        return null;
    }

    /// <summary>As <see cref="CloseOf"/>, for the time at which the day begins.</summary>
    public static double? OpeningOf(Calendar? calendar, DateOnly? date, Faults faults, string path) =>
        CloseOf(calendar, date, faults, path) is { } close ? close - 1 : null;

    /// <summary>The day in which, or at whose close, the time falls.</summary>
    public DateOnly DayOf(double time) => StartDate.AddDays((int)Math.Ceiling(time - Start - Rounding));

    /// <summary>The day that is under way just after the time.</summary>
    public DateOnly DayAfter(double time) => StartDate.AddDays((int)Math.Floor(time - Start + Rounding) + 1);
}
