using System.Runtime.CompilerServices;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>The highest count of each element, and when it was first reached.</summary>
internal sealed class HighWaterMarks(int length)
{
    private const double BelowAnyCount = -1;

    public double[] Values { get; } = [.. Enumerable.Repeat(BelowAnyCount, length)];

    public double[] Times { get; } = new double[length];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int element, double time, double value)
    {
        if (value > Values[element])
        {
            Values[element] = value;
            Times[element] = time;
        }
    }
}
