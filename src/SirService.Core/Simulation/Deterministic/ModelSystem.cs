using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>
/// A model as the solvers see it: all lanes side by side in one system, whose Jacobian is a block for each.
/// </summary>
internal sealed class ModelSystem(ModelInstance instance, Dynamics dynamics, Budget budget) : IOdeSystem
{
    // A rough price of one compartment's rate, for weighing a factorisation against an evaluation.
    private const double OperationsPerUnknown = 20;

    // Only an implicit method needs these, so they are made when it first linearises.
    private JacobianBlock[] blocks = [];
    private double[] derivatives = [];

    public int Length { get; } = Simd.Padded(dynamics.Variables * instance.Cells);

    public int Variables => dynamics.Variables;

    public long Evaluations { get; private set; }

    public double FactorCost
    {
        get
        {
            double factoring = Math.Pow(UnknownsPerLane, 3) / 3;
            double mixingGroups = instance.Groups * instance.Groups;
            return factoring / ((OperationsPerUnknown * UnknownsPerLane) + mixingGroups);
        }
    }

    private int UnknownsPerLane => instance.StateLength / instance.Lanes;

    // The compartments, then the counters.
    private int RowsPerLane => dynamics.Variables * instance.Groups;

    public void Evaluate(double time, ReadOnlySpan<double> state, Span<double> slope)
    {
        Evaluations++;
        instance.Run(dynamics.Kernel, time, state, slope);
    }

    /// <summary>The method's stages as one kernel, where the model is small enough.</summary>
    public UnrolledStages? Unroll(Tableau tableau)
    {
        if (UnrolledModel.For(instance.Form, dynamics, tableau, Length / instance.Cells) is not { } kernel)
            return null;

        int stages = tableau.Nodes.Length;
        return (time, width, state, slopes) =>
        {
            Evaluations += stages;
            instance.Run(kernel, time, state, slopes, width);
        };
    }

    public double Linearize(double time, ReadOnlySpan<double> state, Span<double> byTime)
    {
        if (blocks.Length == 0)
            AllocateJacobian();

        instance.Run(dynamics.Jacobian.Kernel, time, state, derivatives);
        ZeroWhereNotFinite(derivatives);
        double eigenvalueBound = 0;
        for (int lane = 0; lane < blocks.Length; lane++)
        {
            dynamics.Jacobian.Assemble(instance, derivatives, lane, blocks[lane].Entries);
            eigenvalueBound = Math.Max(eigenvalueBound, blocks[lane].LargestRowSum());
        }

        if (instance.Model.DependsOnTime)
            DifferentiateByTime(time, state, byTime);
        return eigenvalueBound;
    }

    public bool Factor(double shift)
    {
        budget.Check();
        foreach (var block in blocks)
        {
            if (!block.Factor(shift))
                return false;
        }

        return true;
    }

    public void Solve(Span<double> rightHandSide)
    {
        for (int lane = 0; lane < blocks.Length; lane++)
            blocks[lane].Solve(rightHandSide[lane..], stride: blocks.Length);
    }

    // Where a slope is infinite, as that of sqrt(I) at 0, the step goes without it and error control makes up for that.
    private static void ZeroWhereNotFinite(Span<double> values)
    {
        foreach (ref double value in values)
            value = double.IsFinite(value) ? value : 0;
    }

    private void AllocateJacobian()
    {
        derivatives = new double[dynamics.Jacobian.Kernel.Outputs * instance.Cells];
        blocks = new JacobianBlock[instance.Lanes];
        for (int lane = 0; lane < blocks.Length; lane++)
            blocks[lane] = new JacobianBlock(RowsPerLane, UnknownsPerLane);
    }

    // Time is one variable, but it is differentiated as one in each group, so each row is summed over the groups.
    private void DifferentiateByTime(double time, ReadOnlySpan<double> state, Span<double> byTime)
    {
        double[] values = instance.Run(dynamics.ByTime.Kernel, time, state);
        ZeroWhereNotFinite(values);
        var matrix = instance.Scratch(RowsPerLane * instance.Groups);
        byTime.Clear();
        for (int lane = 0; lane < instance.Lanes; lane++)
        {
            dynamics.ByTime.Assemble(instance, values, lane, matrix);
            for (int entry = 0; entry < matrix.Length; entry++)
            {
                int row = entry / instance.Groups;
                byTime[(row * instance.Lanes) + lane] += matrix[entry];
            }
        }
    }
}
