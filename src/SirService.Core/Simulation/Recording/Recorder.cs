using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>Turns a run's steps into its reported points. A point on the edge between two steps belongs to the later one.</summary>
internal sealed class Recorder : IDisposable
{
    private readonly TimeGrid grid;
    private readonly ModelInstance instance;
    private readonly Budget budget;
    private readonly Interpolant? summed;
    private readonly int variables;
    private int next;

    public Recorder(Problem problem, ModelInstance instance, int variables, ZeroBand zero, Budget budget)
    {
        (grid, this.instance, this.variables, this.budget) = (problem.Time, instance, variables, budget);
        Totals = new Track(problem, variables, instance.Lanes, zero);
        if (instance.Grouping is not null)
        {
            summed = new Interpolant(Simd.Padded(variables * instance.Lanes));
            ByGroup = problem.Output.ByGroup ? new Track(problem, variables, instance.Cells, zero) : null;
        }

        if (problem.Output.Rt || problem.Output.Derived.Length > 0)
            Probe = new PointProbe(problem, instance, Simd.Padded(variables * instance.Cells), zero);
    }

    public Track Totals { get; }

    public Track? ByGroup { get; }

    public PointProbe? Probe { get; }

    /// <summary>The first point that is not recorded yet.</summary>
    public double NextPoint => grid.Points[next];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Interpolant step, double end)
    {
        double[] points = grid.Points;
        int first = next;
        while (points[next] < end)
            next++;

        var times = points.AsSpan(first..next);
        Totals.Record(summed is null ? step : SumOverGroups(step, summed), end, times, first);
        ByGroup?.Record(step, end, times, first);
        Probe?.Record(step, times, first, budget);
    }

    /// <summary>Records the last point.</summary>
    public void Finish(Interpolant lastStep, double time, ReadOnlySpan<double> state)
    {
        var atEnd = new Interpolant(lastStep.Length);
        atEnd.Hold(time, state);
        Totals.Finish(
            summed ?? lastStep,
            summed is null ? atEnd : SumOverGroups(atEnd, new Interpolant(summed.Length)),
            grid
        );
        ByGroup?.Finish(lastStep, atEnd, grid);
        Probe?.Record(atEnd, [time], grid.Points.Length - 1, budget);
    }

    public void Dispose()
    {
        Totals.Dispose();
        ByGroup?.Dispose();
    }

    private Interpolant SumOverGroups(Interpolant step, Interpolant sum)
    {
        (sum.Start, sum.Width) = (step.Start, step.Width);
        var ones = instance.Scratch(instance.Groups);
        ones.Fill(1);
        for (int power = 0; power < Interpolant.Terms; power++)
        {
            for (int variable = 0; variable < variables; variable++)
                Dense.Combine(
                    step.Term(power).Slice(variable * instance.Cells, instance.Cells),
                    ones,
                    sum.Term(power).Slice(variable * instance.Lanes, instance.Lanes)
                );
        }

        return sum;
    }
}
