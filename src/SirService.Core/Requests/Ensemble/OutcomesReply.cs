namespace SirService.Core;

/// <summary>A figure for each outcome of a run.</summary>
public sealed record OutcomesReply<T>
{
    internal OutcomesReply() { }

    /// <summary>For new infections as a share of the initial population.</summary>
    public required T? AttackRate { get; init; }

    /// <summary>For new infections, in people.</summary>
    public required T? TotalInfections { get; init; }

    /// <summary>For the peak of each compartment.</summary>
    public required Dictionary<string, PeakFiguresReply<T>> Peaks { get; init; }
}

/// <summary>A figure for a peak's height, and one for its time.</summary>
public sealed record PeakFiguresReply<T>
{
    internal PeakFiguresReply() { }

    /// <summary>For its height, in people.</summary>
    public required T Value { get; init; }

    /// <summary>For its time, in units of time.</summary>
    public required T Time { get; init; }
}

/// <summary>How a figure spreads over the members.</summary>
public sealed record SpreadReply
{
    internal SpreadReply() { }

    /// <summary>Its mean, in its own unit.</summary>
    public required double Mean { get; init; }

    /// <summary>Its quantiles, in its own unit.</summary>
    public required Dictionary<string, double> Quantiles { get; init; }
}
