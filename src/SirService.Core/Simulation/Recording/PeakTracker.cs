using System.Runtime.CompilerServices;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>The highest value of each element so far, and when it was reached.</summary>
/// <param name="length">The length of the interpolants that it will see.</param>
/// <param name="watched">How many of their elements to follow.</param>
/// <param name="looksInsideSteps">False for a fixed-step method, whose result is its steps alone.</param>
internal sealed class PeakTracker(int length, int watched, bool looksInsideSteps)
{
    // Of equal peaks, such as those a trigger cuts off, the first counts; a later one must pass it by more than noise.
    private const double Noise = 1e-9;

    // An explicit method wobbles this much around a steady state.
    private const double Plateau = 5e-7;

    private bool started;

    public double[] Values { get; } = new double[length];

    public double[] Times { get; } = new double[length];

    public void Follow<T>(Interpolant step, double end)
        where T : struct, IPack<T>
    {
        if (!started)
            Start(step);
        Span<T> values = Values.Packs<T>(),
            times = Times.Packs<T>();
        T zero = default;
        for (int i = 0; i * T.Count < watched; i++)
        {
            var curve = step.Pack<T>(i);
            T change = curve.C1 + curve.C2 + (curve.C3 + curve.C4),
                last = curve.C0 + change;

            // The curve lies under its Bernstein coefficients, so it can peak inside only where one passes both ends.
            T inner = T.Max(
                T.Max(curve.C1 * T.All(0.25), T.MultiplyAdd(curve.C1, T.All(0.5), curve.C2 * T.All(1.0 / 6))),
                T.MultiplyAdd(curve.C1, T.All(0.75), T.MultiplyAdd(curve.C2, T.All(0.5), curve.C3 * T.All(0.25)))
            );
            T margin = T.Abs(values[i]) * T.All(Noise),
                rises = T.Greater(change, zero) & T.Greater(last, values[i] - margin);
            T turns = T.Greater(inner, T.Max(change, zero)) & T.Greater(curve.C0 + inner, values[i]);
            if (T.Any(turns | T.Greater(curve.C0, values[i] + margin)))
                LookInside(step, i * T.Count, T.Count);

            T higher = (T.Equal(times[i], T.All(step.Start)) & rises) | T.Greater(last, values[i] + margin);
            (values[i], times[i]) = (
                T.Select(higher, T.Max(last, values[i]), values[i]),
                T.Select(higher, T.All(end), times[i])
            );
        }
    }

    /// <summary>A curve that levels off never turns, so it peaks at the end and not wherever noise was highest.</summary>
    public void Finish(Interpolant lastStep, double start, double end, ReadOnlySpan<double> final)
    {
        for (int i = 0; looksInsideSteps && i < watched; i++)
        {
            if (
                Times[i] > start
                && lastStep[i].C1 != 0
                && Values[i] - final[i] <= Plateau * Math.Abs(final[i])
                && Values[i] - lastStep[i].C0 <= Plateau * Math.Abs(final[i])
            )
                Times[i] = end;
        }
    }

    private void Start(Interpolant step)
    {
        step.Term(0).CopyTo(Values);
        Array.Fill(Times, step.Start);
        started = true;
    }

    // For a jump at the start of the step, and for turns within it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void LookInside(Interpolant step, int first, int count)
    {
        Span<double> turns = stackalloc double[3];
        for (int i = first; i < first + count; i++)
        {
            var curve = step[i];
            if (curve.C0 > Values[i] + (Noise * Math.Abs(Values[i])))
                (Values[i], Times[i]) = (curve.C0, step.Start);
            if (
                !looksInsideSteps
                || i >= watched
                || Math.Abs(curve.C1) >= (2 * Math.Abs(curve.C2)) + (3 * Math.Abs(curve.C3)) + (4 * Math.Abs(curve.C4))
            )
                continue;
            foreach (double turn in turns[..curve.TurningPoints(turns)])
            {
                double margin = Times[i] == step.Start ? 0 : Noise * Math.Abs(Values[i]);
                if (curve.At(turn) > Values[i] + margin)
                    (Values[i], Times[i]) = (curve.At(turn), step.Start + (turn * step.Width));
            }
        }
    }
}
