namespace SirService.Core;

/// <summary>The span of a run. A date is the close of that day, as in a daily bulletin.</summary>
public sealed record TimeRequest
{
    /// <summary>The first time, in units of time. Default 0.</summary>
    public double? Start { get; init; }

    /// <summary>The last time, in units of time; always reported. Default 365.</summary>
    public double? End { get; init; }

    /// <summary>The units of time between reported points. Default 1.</summary>
    public double? Step { get; init; }

    /// <summary>The date of <c>start</c>. It makes the unit a day, and allows dates everywhere.</summary>
    public DateOnly? StartDate { get; init; }

    /// <summary>The last date, instead of <c>end</c>.</summary>
    public DateOnly? EndDate { get; init; }
}
