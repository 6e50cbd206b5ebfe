using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Expressions;

/// <summary>The operations of <see cref="Arithmetic"/> that the runtime's vectors lack, for emitted SIMD kernels to call.</summary>
internal static class LaneArithmetic<TVector, TPack>
    where TVector : struct
    where TPack : struct, IPack<TPack>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Share(TVector a, TVector b) => Out(TPack.Select(IsZero(b), default, In(a) / In(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Greater(TVector a, TVector b) => Truth(TPack.Greater(In(a), In(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector GreaterOrEqual(TVector a, TVector b) =>
        Truth(TPack.Greater(In(a), In(b)) | TPack.Equal(In(a), In(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Equal(TVector a, TVector b) => Truth(TPack.Equal(In(a), In(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector And(TVector a, TVector b) => Out(TPack.Select(IsZero(a) | IsZero(b), default, TPack.All(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Or(TVector a, TVector b) => Out(TPack.Select(IsZero(a) & IsZero(b), default, TPack.All(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector If(TVector condition, TVector a, TVector b) =>
        Out(TPack.Select(IsZero(condition), In(b), In(a)));

    public static TVector Power(TVector a, TVector b)
    {
        Span<double> roots = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref a));
        Span<double> exponents = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref b));
        for (int lane = 0; lane < roots.Length; lane++)
            roots[lane] = Math.Pow(roots[lane], exponents[lane]);
        return a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TPack In(TVector vector) => Unsafe.BitCast<TVector, TPack>(vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Out(TPack pack) => Unsafe.BitCast<TPack, TVector>(pack);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TPack IsZero(TVector vector) => TPack.Equal(In(vector), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Truth(TPack mask) => Out(mask & TPack.All(1));
}
