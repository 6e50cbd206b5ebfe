using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>What is computed from the whole state at each reported point: derived values and the reproduction number.</summary>
internal sealed class PointProbe
{
    private const double RtTolerance = 1e-8;

    private readonly ModelInstance instance;
    private readonly Gauge? gauge;
    private readonly NextGeneration? nextGeneration;
    private readonly ZeroBand zero;
    private readonly int points,
        derived;
    private readonly double[] state,
        totals,
        byGroup,
        rt;

    public PointProbe(Problem problem, ModelInstance instance, int length, ZeroBand zero)
    {
        var plan = problem.Output;
        (this.instance, this.zero, points, derived) = (instance, zero, problem.Time.Points.Length, plan.Derived.Length);
        gauge =
            derived == 0
                ? null
                : instance.Form.Measuring(Array.ConvertAll(plan.Derived, name => problem.Model.Scope[name]));
        nextGeneration = plan.Rt ? new NextGeneration(instance) : null;
        state = new double[length];
        totals = new double[points * derived * instance.Lanes];
        byGroup = plan.ByGroup && instance.Grouping is not null ? new double[points * derived * instance.Cells] : [];
        rt = plan.Rt ? new double[points * instance.Lanes] : [];
    }

    public Column Rt(int lane) => new(rt, lane, instance.Lanes, points);

    public Column Derived(int index, int lane) =>
        new(totals, (index * instance.Lanes) + lane, derived * instance.Lanes, points);

    public Column DerivedInCell(int index, int cell) =>
        new(byGroup, (index * instance.Cells) + cell, derived * instance.Cells, points);

    public void Record(Interpolant step, ReadOnlySpan<double> times, int first, Budget budget)
    {
        for (int i = 0; i < times.Length; i++)
        {
            var (time, point) = (times[i], first + i);
            if (point % 16 == 15)
                budget.Check(time);
            step.Evaluate(time, state);
            foreach (ref var pack in state.Packs<NativePack>())
                pack = zero.Clean(pack);

            gauge?.Totals(instance, time, state, totals.AsSpan(point * derived * instance.Lanes));
            if (byGroup.Length > 0)
                instance.Run(gauge!.PerGroup, time, state, byGroup.AsSpan(point * derived * instance.Cells));
            nextGeneration?.ReproductionNumbers(
                time,
                state,
                state,
                RtTolerance,
                rt.AsSpan(point * instance.Lanes, instance.Lanes)
            );
        }
    }
}
