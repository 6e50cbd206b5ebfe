using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SirService.Core.Numerics;

/// <summary>Several doubles in one register, so that one algorithm serves every SIMD width. Comparisons give masks.</summary>
internal interface IPack<T>
    where T : struct, IPack<T>
{
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T All(double value);

    static abstract T MultiplyAdd(T a, T b, T addend);

    static abstract T Abs(T a);

    /// <summary>The larger of two numbers; unspecified where one is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The smaller of two numbers; unspecified where one is NaN.</summary>
    static abstract T Min(T a, T b);

    static abstract T Greater(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    /// <summary>Whether any lane of a mask is set.</summary>
    static abstract bool Any(T mask);

    /// <summary>The largest lane; unspecified where one is NaN.</summary>
    static abstract double Largest(T a);
}

internal static class Simd
{
    public static bool Has512 => Vector512.IsHardwareAccelerated;

    /// <summary>The doubles in the widest accelerated vector.</summary>
    public static int Lanes => Has512 ? Vector512<double>.Count : Vector<double>.Count;

    /// <summary>Whether an array of this length is better served by <see cref="Pack512"/> than by <see cref="NativePack"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Prefers512(int length) => Has512 && length > Vector<double>.Count;

    /// <summary>The length rounded up to whole packs of the type that serves it.</summary>
    public static int Padded(int length)
    {
        int count = Prefers512(length) ? Vector512<double>.Count : Vector<double>.Count;
        return (length + count - 1) / count * count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Packs<T>(this double[] values)
        where T : struct, IPack<T> =>
        MemoryMarshal.CreateSpan(
            ref Unsafe.As<double, T>(ref MemoryMarshal.GetArrayDataReference(values)),
            (int)((uint)values.Length / (uint)T.Count)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Packs<T>(this Span<double> values)
        where T : struct, IPack<T> => MemoryMarshal.Cast<double, T>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Packs<T>(this ReadOnlySpan<double> values)
        where T : struct, IPack<T> => MemoryMarshal.Cast<double, T>(values);
}
