using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>
/// Turns a run's steps into its reported points. A point on the edge between two steps belongs to the later one.
/// </summary>
internal sealed class Recorder : IDisposable
{
    private readonly TimeGrid grid;
    private readonly ModelInstance instance;
    private readonly Budget budget;
    private readonly int variables;

    // The latest step, summed over the groups; null without groups.
    private readonly Interpolant? summedStep;

    private int nextPoint;

    public Recorder(Problem problem, ModelInstance instance, int variables, ZeroBand zero, Budget budget)
    {
        grid = problem.Time;
        this.instance = instance;
        this.variables = variables;
        this.budget = budget;

        Totals = new Track(problem, variables, instance.Lanes, zero);
        if (instance.Grouping is not null)
        {
            summedStep = new Interpolant(Simd.Padded(variables * instance.Lanes));
            ByGroup = problem.Output.ByGroup ? new Track(problem, variables, instance.Cells, zero) : null;
        }

        if (problem.Output.Rt || problem.Output.Derived.Length > 0)
            Probe = new PointProbe(problem, instance, Simd.Padded(variables * instance.Cells), zero);
    }

    /// <summary>For all groups together.</summary>
    public Track Totals { get; }

    public Track? ByGroup { get; }

    public PointProbe? Probe { get; }

    /// <summary>The time of the first point that is not recorded yet.</summary>
    public double NextPoint => grid.Points[nextPoint];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Interpolant step, double end)
    {
        double[] points = grid.Points;
        int firstPoint = nextPoint;
        while (points[nextPoint] < end)
            nextPoint++;

        var times = points.AsSpan(firstPoint..nextPoint);
        if (summedStep is not null)
            SumOverGroups(step, summedStep);
        Totals.Record(summedStep ?? step, end, times, firstPoint);
        ByGroup?.Record(step, end, times, firstPoint);
        Probe?.Record(step, times, firstPoint, budget);
    }

    /// <summary>Records the last point.</summary>
    public void Finish(Interpolant lastStep, double time, ReadOnlySpan<double> state)
    {
        var atEnd = new Interpolant(lastStep.Length);
        atEnd.Hold(time, state);
        if (summedStep is null)
        {
            Totals.Finish(lastStep, atEnd, grid);
        }
        else
        {
            var summedAtEnd = new Interpolant(summedStep.Length);
            SumOverGroups(atEnd, summedAtEnd);
            Totals.Finish(summedStep, summedAtEnd, grid);
        }

        ByGroup?.Finish(lastStep, atEnd, grid);
        Probe?.Record(atEnd, [time], grid.Points.Length - 1, budget);
    }

    public void Dispose()
    {
        Totals.Dispose();
        ByGroup?.Dispose();
    }

    private void SumOverGroups(Interpolant step, Interpolant sum)
    {
        sum.Start = step.Start;
        sum.Width = step.Width;
        var ones = instance.Scratch(instance.Groups);
        ones.Fill(1);
        for (int power = 0; power < Interpolant.Terms; power++)
        {
            for (int variable = 0; variable < variables; variable++)
            {
                var byGroup = step.Term(power).Slice(variable * instance.Cells, instance.Cells);
                var total = sum.Term(power).Slice(variable * instance.Lanes, instance.Lanes);
                Dense.Combine(byGroup, ones, total);
            }
        }
    }
}
