using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>
/// An element far down a chain starts like a high power of time, which no step follows to a relative tolerance; nor
/// need it, since inflow soon swamps what it held. Only exponential growth amplifies an early error, so relative
/// control is waived in a step that is short enough to resolve every exponential mode.
/// </summary>
internal sealed class NewbornAllowance(IOdeSystem system, Tolerance tolerance)
{
    // Along all ones, the largest response bounds the dominant rate (Collatz-Wielandt). The directions after that one
    // are scattered, and show the other rates.
    private const int Directions = 3;

    // Of the largest element: near the square root of a double's precision, as suits a forward difference.
    private const double NudgeShare = 1e-7;

    private readonly int[] purelyRelative =
    [
        .. Enumerable.Range(0, tolerance.CoupledLength).Where(tolerance.IsPurelyRelative),
    ];
    private readonly double[] slope = new double[system.Length];
    private readonly double[] nudged = new double[system.Length];
    private readonly double[] nudgedSlope = new double[system.Length];

    // Width x rate at which a fifth-order method meets the tolerance: 0.1 at 1e-8.
    private readonly double safeWidthTimesRate = 4 * Math.Pow(tolerance.Relative, 0.2);

    /// <summary>The longest step from this state in which relative control may be waived.</summary>
    public double SafeWidth(double time, double[] state) => safeWidthTimesRate / FastestRate(time, state);

    private double FastestRate(double time, double[] state)
    {
        double largest = Dense.LargestMagnitude(state);
        double nudge = largest > 0 ? NudgeShare * largest : NudgeShare;
        var random = new RandomStream(seed: 0, stream: 0);
        system.Evaluate(time, state, slope);

        double fastest = 0;
        for (int direction = 0; direction < Directions; direction++)
        {
            Nudge(state, nudge, scatter: direction == 0 ? null : random);
            system.Evaluate(time, nudged, nudgedSlope);
            fastest = Math.Max(fastest, LargestResponse(nudge));
        }

        return double.IsNaN(fastest) ? double.PositiveInfinity : fastest;
    }

    // Raises each element under purely relative control by the nudge, or by a random share of it.
    private void Nudge(double[] state, double nudge, RandomStream? scatter)
    {
        state.AsSpan(0, tolerance.CoupledLength).CopyTo(nudged);
        foreach (int i in purelyRelative)
            nudged[i] += scatter is null ? nudge : nudge * scatter.Uniform();
    }

    private double LargestResponse(double nudge)
    {
        double largest = 0;
        foreach (int i in purelyRelative)
            largest = Math.Max(largest, Math.Abs(nudgedSlope[i] - slope[i]));
        return largest / nudge;
    }
}
