using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The error allowed in one step, element by element.</summary>
/// <param name="relative">The share of a value's size.</param>
/// <param name="absolute">Added to that where relative control is waived.</param>
/// <param name="floor">Added otherwise; near zero for an element under purely relative control.</param>
/// <param name="coupledLength">How many elements the slopes depend on; the rest only count.</param>
internal sealed class Tolerance(double[] relative, double[] absolute, double[] floor, int coupledLength)
{
    public double Relative => relative[0];

    public int CoupledLength => coupledLength;

    public double Allowed(int element, double value) => (relative[element] * Math.Abs(value)) + floor[element];

    public bool IsPurelyRelative(int element) => floor[element] < absolute[element];

    /// <summary>Whether a value is large enough for its relative change to matter.</summary>
    public bool Resolves(int element, double value) => relative[element] * Math.Abs(value) > absolute[element];

    /// <summary>The largest ratio of error to allowance; infinite where anything is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Norm<T>(double[] error, double[] before, double[] after, bool isWaived = false)
        where T : struct, IPack<T>
    {
        Span<T> errors = error.Packs<T>(),
            starts = before.Packs<T>(),
            ends = after.Packs<T>(),
            shares = relative.Packs<T>(),
            floors = (isWaived ? absolute : floor).Packs<T>();
        T worst = default,
            infinity = T.All(double.PositiveInfinity);
        for (int i = 0; i < errors.Length; i++)
        {
            T start = T.Abs(starts[i]),
                end = T.Abs(ends[i]);
            T allowed = T.MultiplyAdd(T.Max(start, end), shares[i], floors[i]);
            T ratio = T.Abs(errors[i]) / allowed;
            worst = T.Max(worst, T.Select(T.Greater(infinity, ratio + end), ratio, infinity));
        }

        return T.Largest(worst);
    }
}
