using System.Runtime.CompilerServices;
using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Compiles a small, ungrouped model into the stages of an explicit method, once for each pair.</summary>
internal sealed class UnrolledModel
{
    // Beyond these the kernel no longer fits one optimised method, and there is little left to gain.
    private const int MostVariables = 16;
    private const int MostOperations = 80;

    private static readonly ConditionalWeakTable<Dynamics, Dictionary<Variant, GroupKernel?>> Compiled = [];

    private readonly ExprBuilder builder = new();
    private readonly ModelForm form;
    private readonly Expr[] rates;

    // Of the stages so far: by stage, then by variable.
    private readonly List<Expr[]> slopes = [];

    private UnrolledModel(ModelForm form, Dynamics dynamics)
    {
        this.form = form;
        rates = form.LowerContacts(dynamics.Rates, builder).Lowered;
    }

    /// <summary>Null where the model is too large. Each slope has <paramref name="padded"/> variables.</summary>
    public static GroupKernel? For(ModelForm form, Dynamics dynamics, Tableau tableau, int padded)
    {
        if (form.IsGrouped || dynamics.Variables > MostVariables)
            return null;

        var variant = new Variant(tableau, padded);
        var kernels = Compiled.GetOrCreateValue(dynamics);
        lock (kernels)
        {
            if (!kernels.TryGetValue(variant, out var kernel))
            {
                kernel = new UnrolledModel(form, dynamics).Compile(tableau, padded);
                kernels[variant] = kernel;
            }

            return kernel;
        }
    }

    private GroupKernel? Compile(Tableau tableau, int padded)
    {
        if (new Tape(rates).Steps.Count > MostOperations)
            return null;

        Expr width = builder.Leaf(Op.Width, 0);
        foreach (var (fraction, weights) in tableau.Nodes.Zip(tableau.Stages))
        {
            Expr time = builder.Make(Op.MultiplyAdd, builder.Constant(fraction), width, builder.Time);
            var state = new Expr[form.Equations.Compartments.Length];
            for (int compartment = 0; compartment < state.Length; compartment++)
                state[compartment] = Advanced(compartment, width, weights);
            slopes.Add(SlopesAt(time, state));
        }

        var padding = Enumerable.Repeat(Expr.Zero, padded - rates.Length);
        Expr[] outputs = [.. slopes.SelectMany(stage => stage.Concat(padding))];
        return new GroupKernel(outputs, [], form.FirstContact);
    }

    // The newest slope is added last, so that a stage waits for one multiply-add only.
    private Expr Advanced(int compartment, Expr width, double[] weights)
    {
        Expr sum = builder.Leaf(Op.State, compartment);
        for (int stage = 0; stage < weights.Length; stage++)
        {
            Expr weightedWidth = builder.Multiply(width, builder.Constant(weights[stage]));
            sum = builder.Make(Op.MultiplyAdd, weightedWidth, slopes[stage][compartment], sum);
        }

        return sum;
    }

    private Expr[] SlopesAt(Expr time, Expr[] state)
    {
        Expr AtStage(Expr original, Expr rebuilt) =>
            original.Op switch
            {
                Op.Time => time,
                Op.State => state[original.Index],
                Op.Divide or Op.Share => HoistDivision(original, rebuilt),
                _ => rebuilt,
            };

        return builder.Rewrite(rates, AtStage);
    }

    // A conserved divisor is the same at every stage, so the step divides once and at its start.
    private Expr HoistDivision(Expr original, Expr rebuilt)
    {
        bool stillDivides = !rebuilt.IsZero && rebuilt.Op == original.Op;
        if (!stillDivides || !IsConserved(original.B!))
            return rebuilt;

        Expr reciprocal = builder.Make(original.Op, Expr.One, original.B!);
        return builder.Multiply(rebuilt.A!, reciprocal);
    }

    // A plain sum of compartments, each once, that no flow enters or leaves.
    private bool IsConserved(Expr divisor)
    {
        if (!form.Equations.HasFlows || PlainSum.CompartmentsOf(divisor) is not { } summed)
            return false;

        bool IsSummed(int? end) => end is { } compartment && summed.Contains(compartment);
        return Array.TrueForAll(form.Equations.Flows, flow => IsSummed(flow.Source) == IsSummed(flow.Target));
    }

    private readonly record struct Variant(Tableau Tableau, int Padded);
}
