namespace SirService.Core;

/// <summary>A baseline and its scenarios.</summary>
/// <param name="Warnings">The baseline's warnings, and those that a scenario adds.</param>
/// <param name="Baseline">The run without changes.</param>
/// <param name="Scenarios">In the order given.</param>
public sealed record CompareReply(
    IReadOnlyList<Warning> Warnings,
    SimulateReply Baseline,
    IReadOnlyList<ScenarioReply> Scenarios
);

/// <summary>A scenario beside the baseline.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Difference">What it changes.</param>
/// <param name="Result">Its whole run.</param>
public sealed record ScenarioReply(string Name, DifferenceReply Difference, SimulateReply Result)
{
    internal static ScenarioReply From(string name, SimulateReply result, SummaryReply baseline) =>
        new(
            name,
            new DifferenceReply
            {
                InfectionsAverted = baseline.TotalInfections - result.Summary.TotalInfections,
                Peaks = result.Summary.Peaks.ToDictionary(
                    peak => peak.Key,
                    peak => new PeakChangeReply(
                        peak.Value.Value - baseline.Peaks[peak.Key].Value,
                        peak.Value.Time - baseline.Peaks[peak.Key].Time
                    )
                ),
            },
            result
        );
}

/// <summary>What a scenario changes within the run.</summary>
public sealed record DifferenceReply
{
    /// <summary>The baseline's infections minus the scenario's, in people. A wave that is only put off past the end counts as averted.</summary>
    public required double? InfectionsAverted { get; init; }

    /// <summary>The change in each compartment's peak.</summary>
    public required Dictionary<string, PeakChangeReply> Peaks { get; init; }
}

/// <summary>A scenario's peak minus the baseline's.</summary>
/// <param name="Value">In people; negative is lower.</param>
/// <param name="Time">In units of time; positive is later.</param>
public sealed record PeakChangeReply(double Value, double Time);
