using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>A model as the solvers see it: all lanes side by side in one system, whose Jacobian is a block for each.</summary>
internal sealed class ModelSystem(ModelInstance instance, Dynamics dynamics, Budget budget) : IOdeSystem
{
    private const double DiagonalBias = 1e4;

    private readonly int states = instance.StateLength / instance.Lanes,
        rows = dynamics.Variables * instance.Groups;
    private double[][]? jacobians;
    private LuSolver[] factors = [];
    private double[] derivatives = [],
        column = [];
    private double factoredShift;

    public int Length { get; } = Simd.Padded(dynamics.Variables * instance.Cells);

    public int Variables => dynamics.Variables;

    public long Evaluations { get; private set; }

    public double FactorCost => Math.Pow(states, 3) / 3 / ((20.0 * states) + (instance.Groups * instance.Groups));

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
        if (jacobians is null)
        {
            jacobians = [.. Enumerable.Range(0, instance.Lanes).Select(_ => new double[rows * states])];
            factors = [.. jacobians.Select(_ => new LuSolver(states, DiagonalBias))];
            (derivatives, column) = (new double[dynamics.Jacobian.Kernel.Outputs * instance.Cells], new double[rows]);
        }

        // Where a slope is infinite, as that of sqrt(I) at 0, the step goes without it and error control makes up for that.
        instance.Run(dynamics.Jacobian.Kernel, time, state, derivatives);
        ZeroWhereNotFinite(derivatives);
        double bound = 0;
        for (int lane = 0; lane < instance.Lanes; lane++)
        {
            dynamics.Jacobian.Assemble(instance, derivatives, lane, jacobians[lane]);
            for (int i = 0; i < states; i++)
            {
                double sum = 0;
                foreach (double entry in jacobians[lane].AsSpan(i * states, states))
                    sum += Math.Abs(entry);
                bound = Math.Max(bound, sum);
            }
        }

        if (instance.Model.DependsOnTime)
            DifferentiateByTime(time, state, byTime);
        return bound;
    }

    public bool Factor(double shift)
    {
        budget.Check();
        factoredShift = shift;
        for (int lane = 0; lane < factors.Length; lane++)
        {
            double[] matrix = factors[lane].Matrix,
                jacobian = jacobians![lane];
            for (int i = 0; i < matrix.Length; i++)
                matrix[i] = -jacobian[i];
            for (int i = 0; i < states; i++)
                matrix[i * (states + 1)] += shift;
            if (!factors[lane].Factor())
                return false;
        }

        return true;
    }

    public void Solve(Span<double> rightHandSide)
    {
        for (int lane = 0; lane < factors.Length; lane++)
        {
            for (int i = 0; i < rows; i++)
                column[i] = rightHandSide[(i * factors.Length) + lane];
            factors[lane].Solve(column);

            // Nothing depends on a counter, so its row follows from the compartments without being factored.
            for (int i = states; i < rows; i++)
                column[i] =
                    (column[i] + Dense.Dot(jacobians![lane].AsSpan(i * states, states), column)) / factoredShift;
            for (int i = 0; i < rows; i++)
                rightHandSide[(i * factors.Length) + lane] = column[i];
        }
    }

    private static void ZeroWhereNotFinite(Span<double> values)
    {
        foreach (ref double value in values)
            value = double.IsFinite(value) ? value : 0;
    }

    // Time is one variable, but it is differentiated as one in each group, so each row is summed over the groups.
    private void DifferentiateByTime(double time, ReadOnlySpan<double> state, Span<double> byTime)
    {
        double[] values = instance.Run(dynamics.ByTime.Kernel, time, state);
        ZeroWhereNotFinite(values);
        var matrix = instance.Scratch(rows * instance.Groups);
        byTime.Clear();
        for (int lane = 0; lane < instance.Lanes; lane++)
        {
            dynamics.ByTime.Assemble(instance, values, lane, matrix);
            for (int i = 0; i < matrix.Length; i++)
                byTime[(i / instance.Groups * instance.Lanes) + lane] += matrix[i];
        }
    }
}
