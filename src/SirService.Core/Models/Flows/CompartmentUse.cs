using SirService.Core.Expressions;

namespace SirService.Core.Models.Flows;

/// <summary>How expressions depend on the compartments and the parameters.</summary>
internal static class CompartmentUse
{
    public static IEnumerable<int> CompartmentsRead(this Tape tape) => tape.Leaves(Op.State);

    public static IEnumerable<int> CompartmentsRead(this Expr expression) => new Tape([expression]).CompartmentsRead();

    public static IEnumerable<int> ParametersRead(this Tape tape) => tape.Leaves(Op.Parameter);

    public static HashSet<int> ParametersRead(this Expr expression) => [.. new Tape([expression]).ParametersRead()];

    /// <summary>What the expressions simplify to where these compartments hold nobody.</summary>
    public static Expr[] WhenEmpty(Expr[] expressions, IEnumerable<int> compartments)
    {
        HashSet<int> emptied = [.. compartments];
        bool IsEmptied(Expr node) => node.Op == Op.State && emptied.Contains(node.Index);

        return new ExprBuilder().Rewrite(expressions, (original, rebuilt) => IsEmptied(original) ? Expr.Zero : rebuilt);
    }

    public static bool VanishesWithout(this Expr expression, IEnumerable<int> compartments) =>
        WhenEmpty([expression], compartments)[0].IsZero;

    /// <summary>The flows that stop where these compartments hold nobody.</summary>
    public static IEnumerable<Flow> StoppingWithout(this Flow[] flows, IEnumerable<int> compartments)
    {
        var rates = WhenEmpty(Array.ConvertAll(flows, flow => flow.Rate), compartments);
        return flows.Where((_, i) => rates[i].IsZero);
    }
}
