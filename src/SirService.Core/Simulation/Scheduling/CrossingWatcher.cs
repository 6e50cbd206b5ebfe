using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// Finds the first moment in a step at which an inequality on the state flips: a trigger's, or a switch in a rate.
/// </summary>
internal sealed class CrossingWatcher
{
    // A step is sampled at its quarters, since five values fix a quartic.
    private const int LastSample = 4;

    // A margin is only roughly a quartic, so the bound on how far it moves in a step is doubled.
    private const double ReachSafety = 2;

    private readonly ModelInstance instance;
    private readonly MarginReader reader;
    private readonly int watched;
    private readonly int[] switchFlips;

    // These are in whole packs. An inequality holds where its margin is above its limit; 1 stands for that, 0 for not.
    private readonly double[] limits;
    private readonly double[] heldWhenArmed;
    private readonly double[][] sampledMargins = new double[LastSample + 1][];
    private readonly double[] probedMargins;
    private bool wasArmed;
    private bool hasFirstSample;

    /// <param name="instance">The model whose rates are watched.</param>
    /// <param name="triggers">The triggers to watch, if any.</param>
    /// <param name="locksSwitches">Whether switches in rates are locked between crossings, and so are watched.</param>
    /// <param name="length">The length of the solver's state.</param>
    public CrossingWatcher(ModelInstance instance, Triggers? triggers, bool locksSwitches, int length)
    {
        this.instance = instance;
        reader = new MarginReader(instance, triggers, locksSwitches ? instance.Form.StateSwitches : [], length);
        watched = reader.Inequalities.Length;
        switchFlips = new int[reader.Switches];

        // What fills up the last pack is 1 throughout, and so always holds.
        double[] Ones() => [.. Enumerable.Repeat(1.0, Simd.Padded(watched))];
        heldWhenArmed = Ones();
        probedMargins = Ones();
        for (int sample = 0; sample <= LastSample; sample++)
            sampledMargins[sample] = Ones();

        limits = new double[heldWhenArmed.Length];
        for (int i = 0; i < watched; i++)
            limits[i] = reader.Inequalities[i].HoldsAt(margin: 0) ? -double.Epsilon : 0;
    }

    /// <summary>Notes how each inequality stands now, and locks the switches that way.</summary>
    public void Arm(double time, double[] state)
    {
        var modes = instance.Modes.Slice(instance.Form.TimeSwitches.Length * instance.Cells, reader.Switches);
        modes.Fill(ModelForm.Live);
        reader.Read(time, state, sampledMargins[0]);
        for (int i = 0; i < watched; i++)
        {
            double holds = sampledMargins[0][i] > limits[i] ? 1 : 0;
            if (i < reader.Switches)
            {
                if (wasArmed && holds != heldWhenArmed[i])
                    CountFlip(i, time);
                modes[i] = holds;
            }

            heldWhenArmed[i] = holds;
        }

        wasArmed = true;
        hasFirstSample = true;
    }

    /// <summary>The first time in the step at which anything stands otherwise than when armed, if any.</summary>
    public double? FirstFlip(Interpolant step, double end, double[] endState)
    {
        if (reader.SurelyStayClear(step))
        {
            hasFirstSample = false;
            return null;
        }

        TakeSamples(step, end, endState);
        double? flip = AllStayClearOfZero() ? null : Search(step, end);

        // This step's last sample is the next one's first.
        (sampledMargins[0], sampledMargins[LastSample]) = (sampledMargins[LastSample], sampledMargins[0]);
        return flip;
    }

    private static double TimeOfSample(Interpolant step, int sample) => step.Start + (step.Width * sample / LastSample);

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

    private void TakeSamples(Interpolant step, double end, double[] endState)
    {
        if (!hasFirstSample)
            reader.ReadWithin(step, step.Start, sampledMargins[0]);
        hasFirstSample = true;

        reader.Read(end, endState, sampledMargins[LastSample]);
        for (int sample = 1; sample < LastSample; sample++)
            reader.ReadWithin(step, TimeOfSample(step, sample), sampledMargins[sample]);
    }

    // A quick test that most steps pass. By Lagrange's formula, a quartic moves from its first sample by little more
    // than the other samples' distances from it add up to. NaN fails it.
    private bool AllStayClearOfZero()
    {
        var starts = sampledMargins[0].Packs<NativePack>();
        for (int pack = 0; pack < starts.Length; pack++)
        {
            NativePack reach = default;
            for (int sample = 1; sample <= LastSample; sample++)
                reach += NativePack.Abs(sampledMargins[sample].Packs<NativePack>()[pack] - starts[pack]);

            var isClear = NativePack.Greater(NativePack.Abs(starts[pack]), reach * NativePack.All(ReachSafety));
            if (NativePack.Any(NativePack.Not(isClear)))
                return false;
        }

        return true;
    }

    private double? Search(Interpolant step, double end)
    {
        double flipped = FirstGraze(step, before: FirstFlippedSample(step, end));
        return double.IsFinite(flipped) ? Locate(step, flipped) : null;
    }

    // Infinity where none has flipped.
    private double FirstFlippedSample(Interpolant step, double end)
    {
        for (int sample = 1; sample <= LastSample; sample++)
        {
            double time = sample == LastSample ? end : TimeOfSample(step, sample);
            if (time > step.Start && AnyFlipped(sampledMargins[sample]))
                return time;
        }

        return double.PositiveInfinity;
    }

    // A margin may cross and come back between two samples, as when a peak barely passes a threshold.
    private double FirstGraze(Interpolant step, double before)
    {
        double first = before;
        Span<double> turns = stackalloc double[3];
        for (int i = 0; i < watched; i++)
        {
            var margin = SampledCurve(i);
            if (margin.CannotTurn || StaysClearOfZero(margin))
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

    // Apart from Search, so that only a step with a crossing pays for the closure.
    private double Locate(Interpolant step, double flipped)
    {
        bool IsFlipped(double time) => IsFlippedAt(step, time);

        return LikelyFraction() is { } fraction
            ? Bisection.FirstNear(step.Start + (fraction * step.Width), step.Start, flipped, IsFlipped)
            : Bisection.First(step.Start, flipped, IsFlipped);
    }

    // Where in the step the curve meets zero, for the margin whose chord does so first.
    private double? LikelyFraction()
    {
        int? soonest = null;
        double soonestChord = 1;
        for (int i = 0; i < watched; i++)
        {
            double atStart = sampledMargins[0][i];
            double chord = atStart / (atStart - sampledMargins[LastSample][i]);
            if (chord > 0 && chord < soonestChord)
                (soonest, soonestChord) = (i, chord);
        }

        return soonest is { } margin ? SampledCurve(margin).FirstSignChange() : null;
    }

    private Quartic SampledCurve(int i)
    {
        double[][] samples = sampledMargins;
        return Quartic.Through(samples[0][i], samples[1][i], samples[2][i], samples[3][i], samples[4][i]);
    }

    private bool IsFlippedAt(Interpolant step, double time)
    {
        reader.ReadWithin(step, time, probedMargins);
        return AnyFlipped(probedMargins);
    }

    private bool AnyFlipped(double[] margins)
    {
        var packs = margins.Packs<NativePack>();
        for (int pack = 0; pack < packs.Length; pack++)
        {
            var holds = NativePack.Greater(packs[pack], limits.Packs<NativePack>()[pack]) & NativePack.All(1);
            var isAsArmed = NativePack.Equal(holds, heldWhenArmed.Packs<NativePack>()[pack]);
            if (NativePack.Any(NativePack.Not(isAsArmed)))
                return true;
        }

        return false;
    }
}
