using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using SirService.Core.Requests.Ensemble;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>What the members of one ensemble show. Members that failed are left out of every figure.</summary>
public record EnsembleResultReply
{
    /// <summary>The members that could not be computed.</summary>
    public required FailuresReply Failures { get; init; }

    /// <summary>The spread of each member's totals and peaks.</summary>
    public required OutcomesReply<SpreadReply> Outcomes { get; init; }

    /// <summary>The chance of ever exceeding each threshold.</summary>
    public required IReadOnlyList<ExceedanceReply> Thresholds { get; init; }

    /// <summary>For each uncertain parameter, its partial rank correlation with each outcome, from -1 to 1; null where the outcome does not vary.</summary>
    public required Dictionary<string, OutcomesReply<double?>> Sensitivity { get; init; }

    /// <summary>With a random method: the share of members whose infection ended with an attack rate under 0.1.</summary>
    public required double? ExtinctionProbability { get; init; }

    /// <summary>For each series and quantile, its value at each point, in people. A band is taken point by point, so it is no one member's curve.</summary>
    public required Dictionary<string, Dictionary<string, Column>> Bands { get; init; }

    /// <summary>The same for each flow of <c>output.flows</c>, in people per interval.</summary>
    public required Dictionary<string, Dictionary<string, Column>> Flows { get; init; }
}

/// <summary>An ensemble, and its scenarios.</summary>
public sealed record EnsembleReply : EnsembleResultReply
{
    [SetsRequiredMembers]
    internal EnsembleReply(
        EnsembleResultReply baseline,
        EnsembleCalculation work,
        IReadOnlyList<Warning> warnings,
        IReadOnlyList<EnsembleScenarioReply> scenarios
    )
        : base(baseline) =>
        (Warnings, Members, Seed, Time, Dates, Scenarios) = (
            warnings,
            work.Plan.Members,
            work.Seed,
            work.Baseline.Problem.Time.Points,
            work.Baseline.Dates,
            scenarios
        );

    /// <summary>What is legal but probably not meant.</summary>
    [JsonPropertyOrder(-1)]
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The number of runs, those that failed included.</summary>
    [JsonPropertyOrder(-1)]
    public required int Members { get; init; }

    /// <summary>The seed used.</summary>
    [JsonPropertyOrder(-1)]
    public required long Seed { get; init; }

    /// <summary>The reported points, in units of time.</summary>
    [TimeAxis, JsonPropertyOrder(1)]
    public required double[] Time { get; init; }

    /// <summary>The day of each point; null without <c>time.startDate</c>.</summary>
    [JsonPropertyOrder(1)]
    public required DateOnly[]? Dates { get; init; }

    /// <summary>Each scenario on the same draws.</summary>
    [JsonPropertyOrder(1)]
    public required IReadOnlyList<EnsembleScenarioReply> Scenarios { get; init; }
}

/// <summary>A figure for each outcome of a run.</summary>
public sealed record OutcomesReply<T>
{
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
    /// <summary>For its height, in people.</summary>
    public required T Value { get; init; }

    /// <summary>For its time, in units of time.</summary>
    public required T Time { get; init; }
}

/// <summary>How a figure spreads over the members.</summary>
/// <param name="Mean">Its mean, in its own unit.</param>
/// <param name="Quantiles">Its quantiles, in its own unit.</param>
public sealed record SpreadReply(double Mean, Dictionary<string, double> Quantiles);

/// <summary>A threshold and its chance.</summary>
/// <param name="Series">The series.</param>
/// <param name="Value">The level, in the series' unit.</param>
/// <param name="Probability">The share of members that ever exceed it. A compartment is followed between the reported points too.</param>
public sealed record ExceedanceReply(string Series, double Value, double Probability);

/// <summary>A scenario beside the baseline.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Difference">Taken member by member, so that what the draws have in common cancels.</param>
/// <param name="Result">Its own bands and outcomes.</param>
public sealed record EnsembleScenarioReply(string Name, EnsembleDifferenceReply Difference, EnsembleResultReply Result);

/// <summary>What a scenario changes, over the members that ran in both.</summary>
public sealed record EnsembleDifferenceReply
{
    /// <summary>The baseline's infections minus the scenario's, in people.</summary>
    public required SpreadReply? InfectionsAverted { get; init; }

    /// <summary>The scenario's peaks minus the baseline's.</summary>
    public required Dictionary<string, PeakFiguresReply<SpreadReply>> Peaks { get; init; }
}
