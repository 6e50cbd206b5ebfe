namespace SirService.Core;

/// <summary>What a scenario changes within the run.</summary>
public sealed record DifferenceReply
{
    internal DifferenceReply() { }

    /// <summary>
    /// The baseline's infections minus the scenario's, in people. A wave that is only put off past the end counts as
    /// averted.
    /// </summary>
    public required double? InfectionsAverted { get; init; }

    /// <summary>The change in each compartment's peak.</summary>
    public required Dictionary<string, PeakChangeReply> Peaks { get; init; }
}

/// <summary>A scenario's peak minus the baseline's.</summary>
public sealed record PeakChangeReply
{
    internal PeakChangeReply() { }

    /// <summary>In people; negative is lower.</summary>
    public required double Value { get; init; }

    /// <summary>In units of time; positive is later.</summary>
    public required double Time { get; init; }
}
