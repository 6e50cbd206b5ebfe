namespace SirService.Core;

/// <summary>A period in which an intervention was in force.</summary>
public sealed record PeriodReply
{
    internal PeriodReply() { }

    /// <summary>The intervention's name.</summary>
    public required string Name { get; init; }

    /// <summary>The time at which it came into force.</summary>
    public required double Start { get; init; }

    /// <summary>The time at which it ended, or the end of the run.</summary>
    public required double End { get; init; }

    /// <summary>The first day in force; null without <c>time.startDate</c>.</summary>
    public required DateOnly? StartDate { get; init; }

    /// <summary>The last day in force; null without <c>time.startDate</c>.</summary>
    public required DateOnly? EndDate { get; init; }
}
