using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Expressions;

/// <summary>
/// The operations of <see cref="Arithmetic"/> that the runtime's vectors lack. SIMD kernels find each method by the
/// name of its <see cref="Op"/>.
/// </summary>
/// <typeparam name="TVector">The runtime's vector, which a kernel works in.</typeparam>
/// <typeparam name="TPack">The pack of the same width.</typeparam>
internal static class LaneArithmetic<TVector, TPack>
    where TVector : struct
    where TPack : struct, IPack<TPack>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Share(TVector a, TVector b) => ZeroWhere(IsZero(b), otherwise: Pack(a) / Pack(b));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Greater(TVector a, TVector b) => OneWhere(TPack.Greater(Pack(a), Pack(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector GreaterOrEqual(TVector a, TVector b) =>
        OneWhere(TPack.Greater(Pack(a), Pack(b)) | TPack.Equal(Pack(a), Pack(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Equal(TVector a, TVector b) => OneWhere(TPack.Equal(Pack(a), Pack(b)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector And(TVector a, TVector b) => ZeroWhere(IsZero(a) | IsZero(b), otherwise: TPack.All(1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Or(TVector a, TVector b) => ZeroWhere(IsZero(a) & IsZero(b), otherwise: TPack.All(1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector If(TVector condition, TVector a, TVector b) =>
        Unpack(TPack.Select(IsZero(condition), Pack(b), Pack(a)));

    // There is no vector power, so each lane of this copy of a is raised in place.
    public static TVector Power(TVector a, TVector b)
    {
        Span<double> bases = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref a));
        Span<double> exponents = MemoryMarshal.Cast<TVector, double>(new Span<TVector>(ref b));
        for (int lane = 0; lane < bases.Length; lane++)
            bases[lane] = Math.Pow(bases[lane], exponents[lane]);
        return a;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TPack Pack(TVector vector) => Unsafe.BitCast<TVector, TPack>(vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Unpack(TPack pack) => Unsafe.BitCast<TPack, TVector>(pack);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TPack IsZero(TVector vector) => TPack.Equal(Pack(vector), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector OneWhere(TPack mask) => Unpack(mask & TPack.All(1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector ZeroWhere(TPack mask, TPack otherwise) => Unpack(TPack.Select(mask, default, otherwise));
}
