using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>Finds, in a model that names no infected compartments, those that behave like them.</summary>
internal static class SignAnalysis
{
    private const int MostCompartments = 200;

    /// <summary>
    /// The compartments that never cross zero and have something to grow from. A relative tolerance suits these,
    /// and would stall on one whose derivative is a difference of large terms.
    /// </summary>
    public static int[] AbleToRegrow(ModelEquations model)
    {
        var all = Enumerable.Range(0, model.Compartments.Length);
        if (model.HasFlows)
        {
            // Where every flow reads only its own source, people are merely passed on and nothing multiplies.
            bool multiplies = model.Flows.Any(flow =>
                new Tape([flow.Rate]).Nodes.Any(node => node.Op == Op.State && node.Index != flow.From)
            );
            return multiplies ? [.. all.Intersect(model.Flows.Select(flow => flow.To))] : [];
        }

        if (model.Compartments.Length > MostCompartments)
            return [];

        var gainsAtZero = all.ToDictionary(
            i => i,
            i => new Tape(
                new ExprBuilder().Rewrite([model.Derivatives[i]], (node, rebuilt) =>
                    node.Op == Op.State && node.Index == i ? Expr.Zero : rebuilt
                )
            )
        );
        HashSet<int> keepSign = [.. all];
        bool MayCross(int i) =>
            gainsAtZero[i]
                .Nodes.Any(node =>
                    node.Op == Op.State ? !keepSign.Contains(node.Index)
                    : node.IsConstant ? node.Value < 0
                    : node.Op is Op.Subtract or Op.Negate or Op.Sin or Op.Cos or Op.Log
                        && (node.UsesState || node == gainsAtZero[i].Steps[^1].Node)
                );
        while (keepSign.Where(MayCross).ToList() is { Count: > 0 } crossing)
            keepSign.ExceptWith(crossing);
        return [.. keepSign.Order()];
    }
}
