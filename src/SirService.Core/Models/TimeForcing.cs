using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>The parts of some expressions that depend on time and not on the state, for a solver to look ahead along.</summary>
internal sealed class TimeForcing(Tape tape, Expr[] switches)
{
    /// <summary>The inequalities: the solver stops wherever one flips.</summary>
    public Tape[] Switches { get; } = [.. switches.Select(node => new Tape([node]))];

    /// <summary>The curves that could hide a pulse between two evaluations.</summary>
    public Tape Curves { get; } =
        new([
            .. tape.Nodes.Where(node =>
                node.UsesTime
                && !node.UsesState
                && (
                    node.Op is Op.Exp or Op.Sin or Op.Cos or Op.Min or Op.Max
                    || (node.Op is Op.Divide or Op.Power && node.B!.UsesTime)
                )
            ),
        ]);

    public bool IsEmpty => Switches.Length == 0 && Curves.Roots.Length == 0;
}
