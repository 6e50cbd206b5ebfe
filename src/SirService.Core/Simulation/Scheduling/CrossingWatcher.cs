using System.Runtime.CompilerServices;
using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// Finds the first moment in a step at which an inequality on the state flips: a trigger's, or a switch in a rate.
/// It follows each inequality's margin, which is its left side less its right.
/// </summary>
internal sealed class CrossingWatcher
{
    // A step is sampled at its quarters, since five values fix a quartic.
    private const int LastSample = 4;

    // A margin is only roughly a quartic, so the bound on how far it moves in a step is doubled.
    private const double ReachSafety = 2;

    private readonly ModelInstance instance;
    private readonly TriggerReadings? triggerReadings;

    // Each switch once for every cell, then each crossing of the triggers once for every lane.
    private readonly Expr[] watched;
    private readonly int watchedSwitches;
    private readonly bool[] heldWhenArmed;
    private readonly int[] switchFlips;

    private readonly double[][] sampledMargins = new double[LastSample + 1][];
    private readonly double[] probedState;
    private readonly double[] probedMargins;
    private bool wasArmed;

    /// <param name="instance">The model whose rates are watched.</param>
    /// <param name="triggers">The triggers to watch, if any.</param>
    /// <param name="locksSwitches">Whether switches in rates are locked between crossings, and so are watched.</param>
    /// <param name="length">The length of the solver's state.</param>
    public CrossingWatcher(ModelInstance instance, Triggers? triggers, bool locksSwitches, int length)
    {
        this.instance = instance;
        triggerReadings = triggers is null ? null : new TriggerReadings(triggers, instance);

        Expr[] switches = locksSwitches ? instance.Form.StateSwitches : [];
        Expr[] crossings = triggers?.Crossings ?? [];
        watched = [.. RepeatEach(switches, instance.Cells), .. RepeatEach(crossings, instance.Lanes)];
        watchedSwitches = switches.Length * instance.Cells;
        heldWhenArmed = new bool[watched.Length];
        switchFlips = new int[watchedSwitches];

        for (int sample = 0; sample <= LastSample; sample++)
            sampledMargins[sample] = new double[watched.Length];
        probedState = new double[length];
        probedMargins = new double[watched.Length];
    }

    /// <summary>Notes how each inequality stands now, and locks the switches that way.</summary>
    public void Arm(double time, double[] state)
    {
        var modes = instance.Modes.Slice(instance.Form.TimeSwitches.Length * instance.Cells, watchedSwitches);
        modes.Fill(ModelForm.Live);
        Measure(time, state, sampledMargins[0]);
        for (int i = 0; i < watched.Length; i++)
        {
            bool holds = watched[i].HoldsAt(sampledMargins[0][i]);
            if (i < watchedSwitches)
            {
                if (wasArmed && holds != heldWhenArmed[i])
                    CountFlip(i, time);
                modes[i] = holds ? 1 : 0;
            }

            heldWhenArmed[i] = holds;
        }

        wasArmed = true;
    }

    /// <summary>The first time in the step at which anything stands otherwise than when armed, if any.</summary>
    public double? FirstFlip(Interpolant step, double end, double[] endState)
    {
        double flipped = FirstFlippedSample(step, end, endState);
        flipped = FirstGraze(step, before: flipped);

        // This step's last sample is the next one's first.
        (sampledMargins[0], sampledMargins[LastSample]) = (sampledMargins[LastSample], sampledMargins[0]);
        return double.IsFinite(flipped) ? Locate(step, flipped) : null;
    }

    private static IEnumerable<Expr> RepeatEach(Expr[] nodes, int times) =>
        nodes.SelectMany(node => Enumerable.Repeat(node, times));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StaysClearOfZero(in Quartic margin)
    {
        double reach = Math.Abs(margin.C1) + Math.Abs(margin.C2) + Math.Abs(margin.C3) + Math.Abs(margin.C4);
        return Math.Abs(margin.C0) > ReachSafety * reach;
    }

    private void CountFlip(int watchedSwitch, double time)
    {
        switchFlips[watchedSwitch]++;
        if (switchFlips[watchedSwitch] > Policy.MostSwitches)
            throw SchedulingErrors.RateChatters(time, Policy.MostSwitches);
    }

    // Takes every sample but the first, which the step before has left. Infinity where none has flipped.
    private double FirstFlippedSample(Interpolant step, double end, double[] endState)
    {
        double first = double.PositiveInfinity;
        Measure(end, endState, sampledMargins[LastSample]);
        if (end > step.Start && AnyFlipped(sampledMargins[LastSample]))
            first = end;

        for (int sample = LastSample - 1; sample > 0; sample--)
        {
            double time = step.Start + (step.Width * sample / LastSample);
            step.Evaluate(time, probedState);
            Measure(time, probedState, sampledMargins[sample]);
            if (time > step.Start && AnyFlipped(sampledMargins[sample]))
                first = time;
        }

        return first;
    }

    // A margin may cross and come back between two samples, as when a peak barely passes a threshold.
    private double FirstGraze(Interpolant step, double before)
    {
        double first = before;
        double[][] samples = sampledMargins;
        Span<double> turns = stackalloc double[3];
        for (int i = 0; i < watched.Length; i++)
        {
            var margin = Quartic.Through(samples[0][i], samples[1][i], samples[2][i], samples[3][i], samples[4][i]);
            if (StaysClearOfZero(margin))
                continue;

            foreach (double turn in turns[..margin.TurningPoints(turns)])
            {
                double time = step.Start + (turn * step.Width);
                if (time > step.Start && time < first && IsFlippedAt(step, time))
                    first = time;
            }
        }

        return first;
    }

    // Apart from FirstFlip, so that only a step with a crossing pays for the closure.
    private double Locate(Interpolant step, double flipped) =>
        Bisection.First(step.Start, flipped, time => IsFlippedAt(step, time));

    private bool IsFlippedAt(Interpolant step, double time)
    {
        step.Evaluate(time, probedState);
        Measure(time, probedState, probedMargins);
        return AnyFlipped(probedMargins);
    }

    private bool AnyFlipped(double[] margins)
    {
        for (int i = 0; i < watched.Length; i++)
        {
            if (watched[i].HoldsAt(margins[i]) != heldWhenArmed[i])
                return true;
        }

        return false;
    }

    private void Measure(double time, double[] state, double[] margins)
    {
        if (watchedSwitches > 0)
            instance.Run(instance.Form.SwitchMargins, time, state, margins);
        if (triggerReadings is null)
            return;

        triggerReadings.Take(time, state);
        triggerReadings.WriteMargins(margins.AsSpan(watchedSwitches));
    }
}
