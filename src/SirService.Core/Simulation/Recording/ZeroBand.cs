using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Recording;

/// <summary>Values strictly between these two are the solver's noise around zero, and are reported as 0.</summary>
internal readonly record struct ZeroBand(double Below, double Above)
{
    /// <summary>Reports every value as it is.</summary>
    public static ZeroBand None => default;

    public double Clean(double value) => value > Below && value < Above ? 0 : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Clean<T>(T value)
        where T : struct, IPack<T>
    {
        T isNoise = T.Greater(value, T.All(Below)) & T.Greater(T.All(Above), value);
        return T.Select(isNoise, default, value);
    }
}
