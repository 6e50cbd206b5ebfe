using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Inference.Predicting;

/// <summary>
/// Gives a model two more parameters for each change point: its factor on the transmission rate, and a flag that an
/// intervention raises during its phase. The factor is then a parameter like any other, and the model runs on the same
/// driver and compiler as any other.
/// </summary>
internal static class PhasedModel
{
    private const int ParametersPerChange = 2;

    /// <summary>Where a change's factor stands among the parameters, after those of the original model.</summary>
    public static int FactorIndex(ModelEquations original, int change) =>
        original.Parameters.Length + (ParametersPerChange * change);

    public static int FlagIndex(ModelEquations original, int change) => FactorIndex(original, change) + 1;

    /// <summary>The problem with its model phased, and the new parameters all at 0.</summary>
    public static Problem Extend(Problem problem, double[] changeTimes)
    {
        int changes = changeTimes.Length;
        if (changes == 0)
            return problem;

        var model = problem.Model;
        var key = new FingerprintBuilder().Add("phases").Add(changes).Build();
        double[] added = new double[ParametersPerChange * changes * problem.Groups];
        var flags = Enumerable.Range(0, changes).Select(change => RaiseFlag(model, changeTimes, change));
        return problem with
        {
            Model = model.WellMixedForm.Keep(key, () => Phased(model, changes)),
            Values = problem.Values with { Parameters = [.. problem.Values.Parameters, .. added] },
            Interventions = [.. problem.Interventions, .. flags],
        };
    }

    private static Intervention RaiseFlag(ModelEquations model, double[] changeTimes, int change) =>
        new("phase", FlagIndex(model, change), ChangeKind.Set, Value: 1)
        {
            Start = changeTimes[change],
            End = change + 1 < changeTimes.Length ? changeTimes[change + 1] : double.PositiveInfinity,
        };

    private static ModelEquations Phased(ModelEquations model, int changes)
    {
        var builder = new ExprBuilder();
        var factor = FactorInForce(model, changes, builder);
        int transmission = ParameterTable.TransmissionIndexIn(model.Parameters)!.Value;
        Expr ScaleTransmission(Expr original, Expr node) =>
            original.Op == Op.Parameter && original.Index == transmission ? builder.Multiply(node, factor) : node;

        Expr[] rates = [.. model.Derivatives, .. model.FlowRates];
        var scaled = builder.Rewrite(rates, ScaleTransmission);
        var derivatives = scaled[..model.Compartments.Length];
        var flowRates = scaled[model.Compartments.Length..];
        string[] parameters = [.. model.Parameters, .. Enumerable.Repeat("", ParametersPerChange * changes)];
        return model.WithRates(parameters, derivatives, flowRates);
    }

    /// <summary>The factor of the change whose flag is raised, or 1 while none is.</summary>
    private static Expr FactorInForce(ModelEquations model, int changes, ExprBuilder builder)
    {
        var inForce = Expr.One;
        for (int change = 0; change < changes; change++)
        {
            var flag = builder.Leaf(Op.Parameter, FlagIndex(model, change));
            var factor = builder.Leaf(Op.Parameter, FactorIndex(model, change));
            inForce = builder.Make(Op.If, flag, factor, inForce);
        }

        return inForce;
    }
}
