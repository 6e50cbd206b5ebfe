using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>A run and its analysis. Epidemic fields are null for a model with no infected compartments.</summary>
public sealed record SimulateReply
{
    /// <summary>The id of the built-in model; null for a definition of your own.</summary>
    public required string? Model { get; init; }

    /// <summary>Every parameter as used, under its declared name and in its own unit. Those that differ by group stand under <c>groups</c>.</summary>
    [ExactValues]
    public required Dictionary<string, double> Parameters { get; init; }

    /// <summary>What is legal but probably not meant, the analysis's warnings included.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>The peaks and totals of the run.</summary>
    public required SummaryReply Summary { get; init; }

    /// <summary>The analysis, for the parameters without interventions.</summary>
    public required AnalysisReply Analysis { get; init; }

    /// <summary>Each period in which an intervention was in force, in order of its start.</summary>
    public required IReadOnlyList<PeriodReply> Timeline { get; init; }

    /// <summary>The method and its work.</summary>
    public required SolverReply Solver { get; init; }

    /// <summary>The reported points, in units of time.</summary>
    [TimeAxis]
    public required double[] Time { get; init; }

    /// <summary>The day of each point; null without <c>time.startDate</c>.</summary>
    public required DateOnly[]? Dates { get; init; }

    /// <summary>People in each compartment at each point, over all groups. A derived value is null where it is not a number.</summary>
    public required Dictionary<string, Column> Series { get; init; }

    /// <summary>People newly infected in the interval that ends at each point; the first is 0.</summary>
    public required Column? Incidence { get; init; }

    /// <summary>People moved by each flow of <c>output.flows</c> in the interval that ends at each point.</summary>
    public required Dictionary<string, Column> Flows { get; init; }

    /// <summary>The effective reproduction number at each point, with the interventions in force: infections per case.</summary>
    public required Column? Rt { get; init; }

    /// <summary>The results of each group; null without groups.</summary>
    public required Dictionary<string, GroupReply>? Groups { get; init; }
}

/// <summary>The results of one group.</summary>
public sealed record GroupReply
{
    /// <summary>The parameters that differ by group, each in its own unit.</summary>
    [ExactValues]
    public required Dictionary<string, double> Parameters { get; init; }

    /// <summary>The group's peaks and totals.</summary>
    public required SummaryReply Summary { get; init; }

    /// <summary>People of the group in each compartment at each point.</summary>
    public required Dictionary<string, Column> Series { get; init; }

    /// <summary>People of the group newly infected in the interval that ends at each point.</summary>
    public required Column? Incidence { get; init; }

    /// <summary>People of the group moved by each flow of <c>output.flows</c> in each interval.</summary>
    public required Dictionary<string, Column> Flows { get; init; }
}

/// <summary>The peaks and totals of a run.</summary>
public sealed record SummaryReply
{
    /// <summary>The highest point of each compartment, located between the reported points.</summary>
    public required Dictionary<string, PeakReply> Peaks { get; init; }

    /// <summary>People in each compartment at the end.</summary>
    public required Dictionary<string, double> Final { get; init; }

    /// <summary>New infections over the run, in people: the sum of <c>incidence</c>.</summary>
    public required double? TotalInfections { get; init; }

    /// <summary>Those infections as a share of the initial population; above 1 where people are infected again.</summary>
    public required double? AttackRate { get; init; }
}

/// <summary>The highest point of a compartment.</summary>
public sealed record PeakReply
{
    /// <summary>When it is reached, in units of time.</summary>
    public required double Time { get; init; }

    /// <summary>People in the compartment then.</summary>
    public required double Value { get; init; }

    /// <summary>The day on which it falls; null without <c>time.startDate</c>.</summary>
    public required DateOnly? Date { get; init; }
}

/// <summary>A period in which an intervention was in force.</summary>
public sealed record PeriodReply
{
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

/// <summary>What the solver did.</summary>
public sealed record SolverReply
{
    /// <summary>The method as run: for <c>auto</c>, <c>rosenbrock</c> if it went implicit at all.</summary>
    public required SolverMethod Method { get; init; }

    /// <summary>The number of steps taken, those that checked the accuracy included.</summary>
    public required long Steps { get; init; }

    /// <summary>The number of times that the rates were evaluated.</summary>
    public required long Evaluations { get; init; }

    /// <summary>The seed of a random method; otherwise null.</summary>
    public required long? Seed { get; init; }
}
