using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// The compiled <c>when</c> and <c>until</c> of some interventions. One gauge gives each condition and then both sides
/// of each inequality in them, so that a located crossing and the condition can never disagree by rounding.
/// </summary>
internal sealed class Triggers
{
    private Triggers(ModelForm form, Tape tape, Expr[] conditions)
    {
        Expr[] inequalities = [.. tape.Nodes.Where(node => node.IsInequality)];
        Expr[] onTimeAlone = [.. tape.Nodes.Where(node => node.IsTimeSwitch)];
        Forcing = new TimeForcing(tape, onTimeAlone);
        Crossings = Array.FindAll(inequalities, node => node.UsesState);
        Conditions = conditions.Length;

        LevelCrossing[] levels = [.. Crossings.Select(LevelCrossing.Of).OfType<LevelCrossing>()];
        Levels = levels.Length == Crossings.Length ? levels : null;

        var sides = Crossings.SelectMany(node => new[] { node.A!, node.B! });
        Gauge = new Gauge(form, [.. conditions, .. sides]);
    }

    public Gauge Gauge { get; }

    /// <summary>Two for each triggered intervention: its <c>when</c>, then its <c>until</c>.</summary>
    public int Conditions { get; }

    /// <summary>The inequalities that depend on the state.</summary>
    public Expr[] Crossings { get; }

    /// <summary>The same, where every one of them is of this kind; otherwise null.</summary>
    public LevelCrossing[]? Levels { get; }

    public TimeForcing Forcing { get; }

    /// <summary>How many values the gauge gives for each lane.</summary>
    public int Outputs => Conditions + (2 * Crossings.Length);

    /// <summary>Null where none of the interventions has a trigger.</summary>
    public static Triggers? Of(Intervention[] interventions, ModelForm form)
    {
        var triggered = Array.FindAll(interventions, each => each.IsTriggered);
        if (triggered.Length == 0)
            return null;

        var conditions = RampedModel.Follow([.. triggered.SelectMany(WhenAndUntil)], form.Equations);
        var tape = new Tape(conditions);
        var key = new FingerprintBuilder().Add("triggers").Add(tape).Build();
        return form.Keep(key, () => new Triggers(form, tape, conditions));
    }

    private static Expr[] WhenAndUntil(Intervention intervention) =>
        [intervention.When ?? Expr.Zero, intervention.Until ?? Expr.Zero];
}
