namespace SirService.Core;

/// <summary>A scenario beside the baseline.</summary>
public sealed record EnsembleScenarioReply
{
    internal EnsembleScenarioReply() { }

    /// <summary>The scenario's name.</summary>
    public required string Name { get; init; }

    /// <summary>Taken member by member, so that what the draws have in common cancels.</summary>
    public required EnsembleDifferenceReply Difference { get; init; }

    /// <summary>Its own bands and outcomes.</summary>
    public required EnsembleResultReply Result { get; init; }
}

/// <summary>What a scenario changes, over the members that ran in both.</summary>
public sealed record EnsembleDifferenceReply
{
    internal EnsembleDifferenceReply() { }

    /// <summary>The baseline's infections minus the scenario's, in people.</summary>
    public required SpreadReply? InfectionsAverted { get; init; }

    /// <summary>The scenario's peaks minus the baseline's.</summary>
    public required Dictionary<string, PeakFiguresReply<SpreadReply>> Peaks { get; init; }
}
