using SirService.Core.Expressions;
using SirService.Core.Models;

namespace SirService.Core.Problems;

/// <summary>A simulation in canonical form: every name resolved and every default filled in.</summary>
internal sealed record Problem
{
    public required ModelEquations Model { get; init; }

    public Grouping? Grouping { get; init; }

    public required Member Values { get; init; }

    public required TimeGrid Time { get; init; }

    public SolverSettings Solver { get; init; } = new(SolverMethod.Auto);

    public Intervention[] Interventions { get; init; } = [];

    public Transfer[] Events { get; init; } = [];

    public OutputPlan Output { get; init; } = OutputPlan.SummaryOnly;

    public int Groups => Grouping?.Count ?? 1;

    public bool HasTriggers => Array.Exists(Interventions, intervention => intervention.IsTriggered);

    /// <summary>Adds all that the result depends on.</summary>
    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Model.Fingerprint)
            .Add(Grouping?.Names)
            .Add(Grouping?.Contacts)
            .Add(Values.Parameters)
            .Add(Values.Initial)
            .Add(Time.Start)
            .Add(Time.End)
            .Add(Time.Step)
            .Write(Solver.Method)
            .Add(Solver.Step)
            .Add(Solver.RelativeTolerance)
            .Add(Solver.AbsoluteTolerance)
            .Write(Solver.Seed)
            .Add(Output.Compartments)
            .Add(Output.Derived)
            .Add(Output.Flows)
            .Write(Output.Incidence)
            .Write(Output.Rt)
            .Write(Output.ByGroup)
            .Add(Events, (to, e) =>
                to.Add(e.Time)
                    .Add(e.Every)
                    .Add(e.Count)
                    .Add(e.From)
                    .Add(e.To)
                    .Add(e.Size)
                    .Write(e.IsFraction)
                    .Add(e.Groups)
            )
            .Add(Interventions, (to, i) =>
                to.Add(i.Name)
                    .Add(i.Parameter)
                    .Write(i.IsOnR0)
                    .Write(i.Sets)
                    .Add(i.Value)
                    .Add(i.Start)
                    .Add(i.End)
                    .Add(i.Groups)
                    .Add(i.Range.Min)
                    .Add(i.Range.Max)
                    .Write(i.When is null)
                    .Add(new Tape([i.When ?? Expr.One, i.Until ?? Expr.Zero]))
            );
    }
}

/// <summary>What differs between the runs of one problem. Parameter or compartment v of group g stands at <c>v * groups + g</c>.</summary>
internal sealed record Member(double[] Parameters, double[] Initial)
{
    /// <summary>Which of the seed's random streams is this member's.</summary>
    public int Stream { get; init; }

    public double Population => Initial.Sum();

    /// <summary>The size against which an error counts as small.</summary>
    public double Scale => Initial.Sum(Math.Abs) is > 0 and var total ? total : 1;
}

internal sealed record SolverSettings(
    SolverMethod Method,
    double? Step = null,
    double? RelativeTolerance = null,
    double? AbsoluteTolerance = null,
    long Seed = 0
)
{
    public bool IsAdaptive => Method is SolverMethod.Auto or SolverMethod.Tsit5 or SolverMethod.Rosenbrock;

    public bool IsRandom => Method is SolverMethod.Gillespie or SolverMethod.TauLeap;

    public bool IsFixedStep => Method is SolverMethod.Euler or SolverMethod.BackwardEuler or SolverMethod.Rk4;
}

/// <summary>What to record at each reported point. Peaks, final values and totals are always kept.</summary>
internal sealed record OutputPlan(
    int[] Compartments,
    string[] Derived,
    int[] Flows,
    bool Incidence,
    bool Rt,
    bool ByGroup
)
{
    public static OutputPlan SummaryOnly { get; } = new([], [], [], false, false, false);

    public static OutputPlan Everything(ModelEquations model) =>
        new([.. Enumerable.Range(0, model.Compartments.Length)], [], [], model.IsEpidemic, model.IsEpidemic, true);

    public int SeriesCount => Compartments.Length + Derived.Length + Flows.Length + (Incidence ? 1 : 0);
}

/// <summary>A change of one parameter, in force on [Start, End) while its trigger, if it has one, is on.</summary>
internal sealed record Intervention(string Name, int Parameter, bool Sets, double Value)
{
    public double Start { get; init; } = double.NegativeInfinity;

    public double End { get; init; } = double.PositiveInfinity;

    /// <summary>The value is one of R0, or a factor on R0, and reaches the model through the transmission rate.</summary>
    public bool IsOnR0 { get; init; }

    /// <summary>The values that the parameter may take, which overlapping factors could leave together.</summary>
    public (double Min, double Max) Range { get; init; } = (double.NegativeInfinity, double.PositiveInfinity);

    public Expr? When { get; init; }

    public Expr? Until { get; init; }

    /// <summary>Null for all groups.</summary>
    public int[]? Groups { get; init; }

    public bool IsTriggered => When is not null || Until is not null;
}

/// <summary>People moved at an instant, <paramref name="Count"/> times; -1 is the world outside.</summary>
internal sealed record Transfer(
    double Time,
    int From,
    int To,
    double Size,
    bool IsFraction = false,
    double Every = 0,
    int Count = 1,
    int[]? Groups = null
);
