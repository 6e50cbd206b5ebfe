using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>
/// One pack of elements from the slope of every stage. It is written out for <see cref="Tableau.MostStages"/>, since
/// these sums are most of a small model's step.
/// </summary>
/// <param name="first">The pack in the first stage.</param>
/// <param name="stride">How many doubles lie from one stage to the next.</param>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct SlopePack<T>(ref double first, nint stride)
    where T : struct, IPack<T>
{
    private readonly T k0 = Simd.At<T>(ref first, 0);
    private readonly T k1 = Simd.At<T>(ref first, stride);
    private readonly T k2 = Simd.At<T>(ref first, 2 * stride);
    private readonly T k3 = Simd.At<T>(ref first, 3 * stride);
    private readonly T k4 = Simd.At<T>(ref first, 4 * stride);
    private readonly T k5 = Simd.At<T>(ref first, 5 * stride);
    private readonly T k6 = Simd.At<T>(ref first, 6 * stride);

    public T First => k0;

    /// <summary>The sum of the slopes, weighted by one row of <see cref="Tableau.Weights"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Weigh(ref double allRows, WeightRow row)
    {
        ref double thisRow = ref Unsafe.Add(ref allRows, (int)row * Tableau.MostStages);

        // Two chains of multiply-adds, which the processor works on side by side.
        T left = k0 * Weight(ref thisRow, 0);
        left = T.MultiplyAdd(k1, Weight(ref thisRow, 1), left);
        left = T.MultiplyAdd(k2, Weight(ref thisRow, 2), left);

        T right = k3 * Weight(ref thisRow, 3);
        right = T.MultiplyAdd(k4, Weight(ref thisRow, 4), right);
        right = T.MultiplyAdd(k5, Weight(ref thisRow, 5), right);

        return T.MultiplyAdd(k6, Weight(ref thisRow, 6), left) + right;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Weight(ref double row, int stage) => T.All(Unsafe.Add(ref row, stage));
}
