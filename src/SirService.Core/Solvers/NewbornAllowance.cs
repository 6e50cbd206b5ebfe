using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>
/// An element far down a chain starts like a high power of time, which no step follows to a relative tolerance; nor
/// need it, since inflow soon swamps what it held. Only exponential growth amplifies an early error, so relative
/// control is waived in a step that is short enough to resolve every exponential mode.
/// </summary>
internal sealed class NewbornAllowance(IOdeSystem system, Tolerance tolerance)
{
    private const int Directions = 3;

    private readonly double[] slope = new double[system.Length],
        nudged = new double[system.Length],
        nudgedSlope = new double[system.Length];

    // Step x rate at which a fifth-order method meets the tolerance: 0.1 at 1e-8.
    private readonly double resolving = 4 * Math.Pow(tolerance.Relative, 0.2);

    public double SafeWidth(double time, double[] state) => resolving / FastestRate(time, state);

    // Along all ones, the largest response bounds the dominant rate (Collatz-Wielandt); scattered directions show the others.
    private double FastestRate(double time, double[] state)
    {
        double size = Dense.LargestMagnitude(state) is > 0 and var largest ? 1e-7 * largest : 1e-7,
            fastest = 0;
        var random = new RandomStream(0, 0);
        system.Evaluate(time, state, slope);
        for (int direction = 0; direction < Directions; direction++)
        {
            for (int i = 0; i < tolerance.CoupledLength; i++)
                nudged[i] =
                    state[i] + (tolerance.IsPurelyRelative(i) ? size * (direction == 0 ? 1 : random.Uniform()) : 0);
            system.Evaluate(time, nudged, nudgedSlope);
            for (int i = 0; i < tolerance.CoupledLength; i++)
            {
                if (tolerance.IsPurelyRelative(i))
                    fastest = Math.Max(fastest, Math.Abs(nudgedSlope[i] - slope[i]) / size);
            }
        }

        return double.IsNaN(fastest) ? double.PositiveInfinity : fastest;
    }
}
