using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Finds the first moment in a step at which an inequality on the state flips: a trigger's, or one in a rate.</summary>
internal sealed class CrossingWatcher
{
    private const int Samples = 5;

    private readonly ModelInstance instance;
    private readonly Triggers? triggers;
    private readonly Expr[] watched;
    private readonly bool[] held;
    private readonly double[][] margins;
    private readonly double[] probe,
        probeMargins,
        readings;
    private readonly int switchCells;
    private int[]? flips;

    /// <param name="instance">The model whose rates are watched.</param>
    /// <param name="triggers">The triggers to watch, if any.</param>
    /// <param name="locksSwitches">Whether the switches in rates are locked between crossings, and so need watching.</param>
    /// <param name="length">The length of the solver's state.</param>
    public CrossingWatcher(ModelInstance instance, Triggers? triggers, bool locksSwitches, int length)
    {
        (this.instance, this.triggers) = (instance, triggers);
        var switches = locksSwitches ? instance.Form.StateSwitches : [];
        switchCells = switches.Length * instance.Cells;
        watched =
        [
            .. switches.SelectMany(node => Enumerable.Repeat(node, instance.Cells)),
            .. (triggers?.Crossings ?? []).SelectMany(node => Enumerable.Repeat(node, instance.Lanes)),
        ];
        (held, probe, probeMargins) = (new bool[watched.Length], new double[length], new double[watched.Length]);
        margins = [.. Enumerable.Range(0, Samples).Select(_ => new double[watched.Length])];
        readings = new double[(triggers?.Outputs ?? 0) * instance.Lanes];
    }

    /// <summary>Notes how each inequality stands now, and locks the switches that way.</summary>
    public void Arm(double time, double[] state)
    {
        var modes = instance.Modes.Slice(instance.Form.TimeSwitches.Length * instance.Cells, switchCells);
        modes.Fill(ModelForm.Live);
        Measure(time, state, margins[0]);
        bool isFirst = flips is null;
        flips ??= new int[switchCells];
        for (int i = 0; i < watched.Length; i++)
        {
            bool holds = watched[i].HoldsAt(margins[0][i]);
            if (i < switchCells && holds != held[i] && !isFirst && ++flips[i] > Policy.MostSwitches)
                throw Chatter(time);
            held[i] = holds;
            if (i < switchCells)
                modes[i] = holds ? 1 : 0;
        }
    }

    public double? FirstFlip(Interpolant step, double end, double[] endState)
    {
        double first = double.PositiveInfinity;
        for (int k = Samples - 1; k > 0; k--)
        {
            double time = k == Samples - 1 ? end : step.Start + (step.Width * k / (Samples - 1));
            if (k < Samples - 1)
                step.Evaluate(time, probe);
            Measure(time, k < Samples - 1 ? probe : endState, margins[k]);
            if (time > step.Start && AnyFlipped(margins[k]))
                first = time;
        }

        first = FirstGraze(step, first);
        (margins[0], margins[^1]) = (margins[^1], margins[0]);
        return double.IsFinite(first) ? Locate(step, first) : null;
    }

    private static NotComputableException Chatter(double time) =>
        new(
            Failure.Chatter,
            time,
            $"A condition in a rate chatters: by time {time:G8} it has switched {Policy.MostSwitches} times, because each side drives the state back to the other. "
                + "Write the rate without a jump, as in min(doses, 10 * S), or use an intervention with a gap between `when` and `until`."
        );

    private double Locate(Interpolant step, double flipped) =>
        Bisection.First(step.Start, flipped, time => FlippedAt(step, time));

    // A margin may cross and come back between two samples, as when a peak barely passes a threshold.
    private double FirstGraze(Interpolant step, double first)
    {
        Span<double> turns = stackalloc double[3];
        for (int i = 0; i < watched.Length; i++)
        {
            var margin = Quartic.Through(margins[0][i], margins[1][i], margins[2][i], margins[3][i], margins[4][i]);
            if (
                Math.Abs(margin.C0)
                > 2 * (Math.Abs(margin.C1) + Math.Abs(margin.C2) + Math.Abs(margin.C3) + Math.Abs(margin.C4))
            )
                continue;
            foreach (double turn in turns[..margin.TurningPoints(turns)])
            {
                double time = step.Start + (turn * step.Width);
                if (time > step.Start && time < first && FlippedAt(step, time))
                    first = time;
            }
        }

        return first;
    }

    private bool FlippedAt(Interpolant step, double time)
    {
        step.Evaluate(time, probe);
        Measure(time, probe, probeMargins);
        return AnyFlipped(probeMargins);
    }

    private bool AnyFlipped(double[] values)
    {
        for (int i = 0; i < watched.Length; i++)
        {
            if (watched[i].HoldsAt(values[i]) != held[i])
                return true;
        }

        return false;
    }

    private void Measure(double time, double[] state, double[] values)
    {
        if (switchCells > 0)
            instance.Run(instance.Form.SwitchMargins, time, state, values);
        if (triggers is null)
            return;

        triggers.Gauge.Totals(instance, time, state, readings);
        for (int i = 0, lanes = instance.Lanes; i < values.Length - switchCells; i++)
        {
            int left = ((triggers.Conditions + (2 * (i / lanes))) * lanes) + (i % lanes);
            values[switchCells + i] = readings[left] - readings[left + lanes];
        }
    }
}
