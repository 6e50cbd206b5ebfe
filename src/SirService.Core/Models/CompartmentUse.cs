using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>How expressions depend on the compartments.</summary>
internal static class CompartmentUse
{
    public static IEnumerable<int> CompartmentsRead(this Tape tape) =>
        tape.Nodes.Where(node => node.Op == Op.State).Select(node => node.Index);

    public static IEnumerable<int> CompartmentsRead(this Expr expression) => new Tape([expression]).CompartmentsRead();

    /// <summary>What the expressions simplify to where these compartments hold nobody.</summary>
    public static Expr[] WhenEmpty(Expr[] expressions, int[] compartments)
    {
        bool IsEmptied(Expr node) => node.Op == Op.State && compartments.Contains(node.Index);
        return new ExprBuilder().Rewrite(expressions, (original, rebuilt) => IsEmptied(original) ? Expr.Zero : rebuilt);
    }
}
