using System.Runtime.CompilerServices;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>
/// The highest value of each element of the state so far, and when it was reached. Over one step, an element is the
/// curve C0 + C1 x + ... + C4 x⁴, where x runs from 0 to 1.
/// </summary>
/// <param name="length">The length of the interpolants that it will see.</param>
/// <param name="watched">How many of their elements to follow, from the first.</param>
/// <param name="looksInsideSteps">False for a fixed-step method, whose result is its steps alone.</param>
internal sealed class PeakTracker(int length, int watched, bool looksInsideSteps)
{
    // Of equal peaks, such as those a trigger cuts off, the first counts: a later one must pass it by this share.
    private const double TieMargin = 1e-9;

    // An explicit method wobbles by this share around a steady state.
    private const double Wobble = 5e-7;

    // The slope of a quartic is a cubic.
    private const int MostTurns = 3;

    private bool hasStarted;

    public double[] Values { get; } = new double[length];

    public double[] Times { get; } = new double[length];

    /// <summary>Takes in the next step, a SIMD pack of elements at a time.</summary>
    public void Follow<T>(Interpolant step, double end)
        where T : struct, IPack<T>
    {
        if (!hasStarted)
            Start(step);

        int packs = (watched + T.Count - 1) / T.Count;
        int pack = FollowEnds<T>(step, end, from: 0, packs, checksFrom: 0);
        while (pack < packs)
        {
            LookInside(step, first: pack * T.Count, T.Count);
            pack = FollowEnds<T>(step, end, from: pack, packs, checksFrom: pack + 1);
        }
    }

    /// <summary>A curve that levels off never turns, so it peaks at the end and not where noise was highest.</summary>
    public void MovePlateausToEnd(Interpolant lastStep, double start, double end, ReadOnlySpan<double> final)
    {
        if (!looksInsideSteps)
            return;

        for (int i = 0; i < watched; i++)
        {
            var curve = lastStep[i];
            double wobble = Wobble * Math.Abs(final[i]);
            bool hasRisen = Times[i] > start;

            // A curve that has stopped dead did reach its peak, at the time that was noted.
            bool stillMoves = curve.C1 != 0;
            bool endsNearPeak = Values[i] - final[i] <= wobble && Values[i] - curve.C0 <= wobble;
            if (hasRisen && stillMoves && endsNearPeak)
                Times[i] = end;
        }
    }

    // The highest of the three inner Bernstein coefficients, above the curve's start. The curve lies under its
    // coefficients, so it can peak inside the step only where one of these passes both ends.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T HighestInnerRise<T>(in QuarticPack<T> curve)
        where T : struct, IPack<T>
    {
        T first = curve.C1 * T.All(0.25);
        T second = T.MultiplyAdd(curve.C1, T.All(0.5), curve.C2 * T.All(1.0 / 6));
        T third = T.MultiplyAdd(curve.C1, T.All(0.75), T.MultiplyAdd(curve.C2, T.All(0.5), curve.C3 * T.All(0.25)));
        return T.Max(T.Max(first, second), third);
    }

    // Offers the end of each curve, and returns the first pack that must be looked into before that, or else `to`.
    // With no call in the loop, its values stay in registers. Each condition here is a mask.
    private int FollowEnds<T>(Interpolant step, double end, int from, int to, int checksFrom)
        where T : struct, IPack<T>
    {
        Span<T> values = Values.Packs<T>();
        Span<T> times = Times.Packs<T>();
        var curves = step.Packs<T>();
        T zero = default;
        for (int pack = from; pack < to; pack++)
        {
            var curve = curves[pack];
            T peak = values[pack];

            // Most curves are well past their peak.
            T mostRise = T.Abs(curve.C1) + T.Abs(curve.C2) + (T.Abs(curve.C3) + T.Abs(curve.C4));
            T margin = T.Abs(peak) * T.All(TieMargin);
            if (!T.Any(T.Greater(curve.C0 + mostRise, peak - margin)))
                continue;

            T change = curve.C1 + curve.C2 + (curve.C3 + curve.C4);
            T innerRise = HighestInnerRise(curve);
            T mayPassBothEnds = T.Greater(innerRise, T.Max(change, zero));
            T mayPeakInside = mayPassBothEnds & T.Greater(curve.C0 + innerRise, peak);
            T startsAbovePeak = T.Greater(curve.C0, peak + margin);
            if (T.Any(mayPeakInside | startsAbovePeak) && pack >= checksFrom)
                return pack;

            // A climb that goes on from the peak so far needs no margin, or a slow one would leave its peak behind.
            T atEnd = curve.C0 + change;
            T risesToPeak = T.Greater(change, zero) & T.Greater(atEnd, peak - margin);
            T keepsClimbing = T.Equal(times[pack], T.All(step.Start)) & risesToPeak;
            T peaksAtEnd = keepsClimbing | T.Greater(atEnd, peak + margin);
            values[pack] = T.Select(peaksAtEnd, T.Max(atEnd, peak), peak);
            times[pack] = T.Select(peaksAtEnd, T.All(end), times[pack]);
        }

        return to;
    }

    private void Start(Interpolant step)
    {
        step.Term(0).CopyTo(Values);
        Array.Fill(Times, step.Start);
        hasStarted = true;
    }

    // For a jump at the start of the step, and for turns within it. This is rare, so it stays out of the loop.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LookInside(Interpolant step, int first, int count)
    {
        Span<double> turns = stackalloc double[MostTurns];
        for (int i = first; i < first + count; i++)
        {
            var curve = step[i];
            Offer(i, step.Start, curve.C0, margin: TieMargin * Math.Abs(Values[i]));
            if (!looksInsideSteps || i >= watched || curve.CannotTurn)
                continue;

            foreach (double turn in turns[..curve.TurningPoints(turns)])
            {
                bool keepsClimbing = Times[i] == step.Start;
                double margin = keepsClimbing ? 0 : TieMargin * Math.Abs(Values[i]);
                Offer(i, step.Start + (turn * step.Width), curve.At(turn), margin);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int element, double time, double value, double margin)
    {
        if (value > Values[element] + margin)
        {
            Values[element] = value;
            Times[element] = time;
        }
    }
}
