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
        var inequalities = tape.Nodes.Where(node => node.IsInequality).ToList();
        Crossings = [.. inequalities.Where(node => node.UsesState)];
        Forcing = new TimeForcing(tape, [.. inequalities.Where(node => node.UsesTime && !node.UsesState)]);
        Conditions = conditions.Length;
        Gauge = new Gauge(form, [.. conditions, .. Crossings.SelectMany(node => new[] { node.A!, node.B! })]);
    }

    public Gauge Gauge { get; }

    /// <summary>Two for each triggered intervention.</summary>
    public int Conditions { get; }

    /// <summary>The inequalities that depend on the state.</summary>
    public Expr[] Crossings { get; }

    public TimeForcing Forcing { get; }

    public int Outputs => Conditions + (2 * Crossings.Length);

    public static Triggers? Of(Intervention[] interventions, ModelForm form)
    {
        Expr[] conditions =
        [
            .. interventions
                .Where(each => each.IsTriggered)
                .SelectMany(each => new[] { each.When ?? Expr.Zero, each.Until ?? Expr.Zero }),
        ];
        if (conditions.Length == 0)
            return null;
        var tape = new Tape(conditions);
        return form.Keep(new FingerprintBuilder().Add("triggers").Add(tape).Build(), () =>
            new Triggers(form, tape, conditions)
        );
    }
}
