using System.ComponentModel.DataAnnotations;

namespace SirService.Core;

/// <summary>One run of a model. Time has no fixed unit, and rates are per unit of time; with <c>time.startDate</c> the unit is a day.</summary>
public sealed record SimulateRequest
{
    /// <summary>The id of a built-in model, from GET /models. Give this or <c>definition</c>.</summary>
    public string? Model { get; init; }

    /// <summary>A model of your own. Give this or <c>model</c>.</summary>
    public ModelDefinition? Definition { get; init; }

    /// <summary>Values by name or alias: rates per unit of time, periods in units of time. <c>r0</c> sets <c>transmissionRate</c> to whatever gives that R0.</summary>
    public Dictionary<string, double>? Parameters { get; init; }

    /// <summary>People in each compartment at the start. Once this is given, compartments left out start at 0.</summary>
    public Dictionary<string, double>? Initial { get; init; }

    /// <summary>People in all. The first compartment gets what the others leave.</summary>
    public double? Population { get; init; }

    /// <summary>The span of the run and the points to report.</summary>
    public TimeRequest? Time { get; init; }

    /// <summary>The numerical method. The default is right to six digits.</summary>
    public SolverRequest? Solver { get; init; }

    /// <summary>Changes of parameters, for a window of time or while a trigger is on.</summary>
    public InterventionRequest[]? Interventions { get; init; }

    /// <summary>People moved at an instant: doses, arrivals, releases from quarantine.</summary>
    public EventRequest[]? Events { get; init; }

    /// <summary>Ages or regions, for a model that uses <c>contact()</c>.</summary>
    public GroupsRequest? Groups { get; init; }

    /// <summary>What the reply holds.</summary>
    public OutputRequest? Output { get; init; }
}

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

/// <summary>The numerical method.</summary>
public sealed record SolverRequest
{
    /// <summary>Default <c>auto</c>: <c>tsit5</c>, going over to <c>rosenbrock</c> when the problem is stiff. The fixed-step methods give their textbook result.</summary>
    public SolverMethod? Method { get; init; }

    /// <summary>For a fixed-step method: its step, in units of time. Default <c>time.step</c>.</summary>
    public double? Step { get; init; }

    /// <summary>For an adaptive method: the error allowed in a step, as a share of each value. Giving a tolerance replaces the promise of six digits.</summary>
    public double? RelativeTolerance { get; init; }

    /// <summary>For an adaptive method: the error allowed in a step, in people. Control of infected compartments stays relative.</summary>
    public double? AbsoluteTolerance { get; init; }

    /// <summary>For a random method: the same seed gives the same run. Default 0.</summary>
    public long? Seed { get; init; }
}

/// <summary>What a reply holds.</summary>
public sealed record OutputRequest
{
    /// <summary>The compartments and derived values to report. Default: all compartments.</summary>
    public string[]? Series { get; init; }

    /// <summary>The flows whose people are counted in each interval.</summary>
    public string[]? Flows { get; init; }

    /// <summary>Significant digits, from 1 to 17. Default 10; 17 reads back exactly.</summary>
    public int? Precision { get; init; }
}

/// <summary>A change of one parameter. Where several overlap, the last <c>set</c> wins and then all factors multiply.</summary>
public sealed record InterventionRequest
{
    /// <summary>Its name in the timeline.</summary>
    public string? Name { get; init; }

    /// <summary>The parameter to change, under any of its names, or <c>r0</c>.</summary>
    [Required]
    public string? Parameter { get; init; }

    /// <summary>The new value, in the parameter's unit. Give this or <c>multiply</c>.</summary>
    public double? Set { get; init; }

    /// <summary>The factor on the value: 0.6 is a cut of 40%. Give this or <c>set</c>.</summary>
    public double? Multiply { get; init; }

    /// <summary>The time from which it is in force. Default: the start of the run.</summary>
    public double? Start { get; init; }

    /// <summary>The time from which it is no longer in force. Default: the end of the run.</summary>
    public double? End { get; init; }

    /// <summary>The first day in force, instead of <c>start</c>.</summary>
    public DateOnly? StartDate { get; init; }

    /// <summary>The last day in force, instead of <c>end</c>.</summary>
    public DateOnly? EndDate { get; init; }

    /// <summary>A condition, such as <c>H &gt; 300</c>. Within its window, the intervention switches on at the moment this holds.</summary>
    public string? When { get; init; }

    /// <summary>A condition. The intervention switches off at the moment this holds.</summary>
    public string? Until { get; init; }

    /// <summary>The groups whose parameter changes. Default: all.</summary>
    public string[]? Groups { get; init; }
}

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

    /// <summary>People moved at each firing, and never more than <c>from</c> holds. Give this or <c>fraction</c>.</summary>
    public double? Amount { get; init; }

    /// <summary>The share of <c>from</c> moved at each firing, from 0 to 1. Give this or <c>amount</c>.</summary>
    public double? Fraction { get; init; }

    /// <summary>The units of time between firings. Without it, it fires once.</summary>
    public double? Every { get; init; }

    /// <summary>How many times it fires. Default: to the end of the run.</summary>
    public int? Count { get; init; }

    /// <summary>The groups that it reaches, which share <c>amount</c> in proportion to <c>from</c>. Default: all.</summary>
    public string[]? Groups { get; init; }
}

/// <summary>Ages or regions. Every list has one entry for each group, in the order of <c>names</c>.</summary>
public sealed record GroupsRequest
{
    /// <summary>The names of the groups.</summary>
    [Required]
    public string[]? Names { get; init; }

    /// <summary>People in each group.</summary>
    public double[]? Population { get; init; }

    /// <summary><c>contacts[i][j]</c> is how many people of group j one person of group i meets per unit of time.</summary>
    [Required]
    public double[][]? Contacts { get; init; }

    /// <summary>People of each group in each compartment at the start.</summary>
    public Dictionary<string, double[]>? Initial { get; init; }

    /// <summary>Parameters that differ by group, in their own units.</summary>
    public Dictionary<string, double[]>? Parameters { get; init; }
}
