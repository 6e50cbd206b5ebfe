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
    /// <summary>The relative tolerance of the compartments.</summary>
    public double Relative => relative[0];

    public int CoupledLength => coupledLength;

    /// <summary>The error that an element may have at this value.</summary>
    public double Allowed(int element, double value) => (relative[element] * Math.Abs(value)) + floor[element];

    public bool IsPurelyRelative(int element) => floor[element] < absolute[element];

    /// <summary>Whether a value is large enough for its relative change to matter.</summary>
    public bool Resolves(int element, double value) => relative[element] * Math.Abs(value) > absolute[element];

    /// <summary>The largest ratio of error to allowance; infinite where anything is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Norm<T>(double[] error, double[] before, double[] after)
        where T : struct, IPack<T> => NormWith<T>(floor, error, before, after);

    /// <summary>As <see cref="Norm"/>, with purely relative control waived.</summary>
    public double LenientNorm<T>(double[] error, double[] before, double[] after)
        where T : struct, IPack<T> => NormWith<T>(absolute, error, before, after);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double NormWith<T>(double[] added, double[] error, double[] before, double[] after)
        where T : struct, IPack<T>
    {
        var errors = error.Packs<T>();
        var starts = before.Packs<T>();
        var ends = after.Packs<T>();
        var shares = relative.Packs<T>();
        var addends = added.Packs<T>();
        T infinity = T.All(double.PositiveInfinity);
        T worst = default;
        for (int i = 0; i < errors.Length; i++)
        {
            T start = T.Abs(starts[i]);
            T end = T.Abs(ends[i]);
            T allowed = T.MultiplyAdd(T.Max(start, end), shares[i], addends[i]);
            T ratio = T.Abs(errors[i]) / allowed;

            // The sum is finite only where both are, and NaN fails the comparison.
            T isFinite = T.Greater(infinity, ratio + end);
            worst = T.Max(worst, T.Select(isFinite, ratio, infinity));
        }

        return T.Largest(worst);
    }
}
