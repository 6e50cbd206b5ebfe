namespace SirService.Core;

/// <summary>People moved at an instant. A point reported at that time is after the event.</summary>
public sealed record EventRequest
{
    /// <summary>Its name in messages.</summary>
    public string? Name { get; init; }

    /// <summary>The time of the first firing. Give this or <c>date</c>.</summary>
    public double? Time { get; init; }

    /// <summary>The day at whose close it first fires. Give this or <c>time</c>.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The compartment that people leave. Without it they arrive.</summary>
    public string? From { get; init; }

    /// <summary>The compartment that people enter. Without it they leave.</summary>
    public string? To { get; init; }

    /// <summary>
    /// People moved at each firing, and never more than <c>from</c> holds. Give this or <c>fraction</c>.
    /// </summary>
    public double? Amount { get; init; }

    /// <summary>The share of <c>from</c> moved at each firing, from 0 to 1. Give this or <c>amount</c>.</summary>
    public double? Fraction { get; init; }

    /// <summary>The units of time between firings. Without it, it fires once.</summary>
    public double? Every { get; init; }

    /// <summary>How many times it fires. Default: to the end of the run.</summary>
    public int? Count { get; init; }

    /// <summary>
    /// The groups that it reaches, which share <c>amount</c> in proportion to <c>from</c>. Default: all.
    /// </summary>
    public string[]? Groups { get; init; }
}
