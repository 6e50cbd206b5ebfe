using System.Runtime.CompilerServices;
using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Compiles a small, ungrouped model into the stages of an explicit method, once for each pair.</summary>
internal static class UnrolledModel
{
    // Beyond these the kernel no longer fits one optimised method, and there is little left to gain.
    private const int MostVariables = 10,
        MostOperations = 80;

    private static readonly ConditionalWeakTable<Dynamics, Dictionary<(Tableau, int), GroupKernel?>> Compiled = [];

    /// <summary>Null where the model is too large. Each slope has <paramref name="padded"/> variables.</summary>
    public static GroupKernel? For(ModelForm form, Dynamics dynamics, Tableau tableau, int padded)
    {
        if (form.IsGrouped || dynamics.Variables > MostVariables)
            return null;
        var kernels = Compiled.GetOrCreateValue(dynamics);
        lock (kernels)
        {
            return kernels.TryGetValue((tableau, padded), out var known)
                ? known
                : kernels[(tableau, padded)] = Compile(form, dynamics, tableau, padded);
        }
    }

    private static GroupKernel? Compile(ModelForm form, Dynamics dynamics, Tableau tableau, int padded)
    {
        var builder = new ExprBuilder();
        var rates = form.LowerContacts(dynamics.Rates, builder).Lowered;
        if (new Tape(rates).Steps.Count > MostOperations)
            return null;

        Expr[] SlopesAt(Expr time, Expr[] state) => builder.Rewrite(rates, (original, node) => original.Op switch
                {
                    Op.Time => time,
                    Op.State => state[original.Index],

                    // A conserved divisor is the same at every stage, so the step divides once and at its start.
                    Op.Divide
                    or Op.Share
                        when IsConserved(original.B!, form.Equations) && !node.IsZero && node.Op == original.Op =>
                        TimesReciprocal(node.A!, original, builder),
                    _ => node,
                });

        // The newest slope is added last, so that a stage waits for one multiply-add only.
        Expr width = builder.Leaf(Op.Width, 0);
        List<Expr[]> slopes = [];
        Expr Advanced(int compartment, double[] weights) =>
            weights
                .Index()
                .Aggregate(builder.Leaf(Op.State, compartment), (sum, weight) =>
                    builder.Make(
                        Op.MultiplyAdd,
                        builder.Multiply(width, builder.Constant(weight.Item)),
                        slopes[weight.Index][compartment],
                        sum
                    )
                );
        foreach (var (node, weights) in tableau.Nodes.Zip(tableau.Stages))
            slopes.Add(
                SlopesAt(
                    builder.Make(Op.MultiplyAdd, builder.Constant(node), width, builder.Time),
                    [.. form.Equations.Compartments.Select((_, i) => Advanced(i, weights))]
                )
            );
        return new GroupKernel(
            [.. slopes.SelectMany(slope => slope.Concat(Enumerable.Repeat(Expr.Zero, padded - slope.Length)))],
            [],
            form.FirstContact
        );
    }

    private static Expr TimesReciprocal(Expr dividend, Expr quotient, ExprBuilder builder) =>
        builder.Multiply(dividend, builder.Make(quotient.Op, Expr.One, quotient.B!));

    // A plain sum of compartments that no flow enters or leaves.
    private static bool IsConserved(Expr divisor, ModelEquations model)
    {
        var tape = new Tape([divisor]);
        HashSet<int> members = [.. tape.Nodes.Where(node => node.Op == Op.State).Select(node => node.Index)];
        return model.HasFlows
            && tape.Fold<double>(
                (node, a, b, _) =>
                    node.Op == Op.State ? 1
                    : node.Op == Op.Add ? a + b
                    : double.NaN
            )[0] == members.Count
            && Array.TrueForAll(model.Flows, flow => members.Contains(flow.From) == members.Contains(flow.To));
    }
}
