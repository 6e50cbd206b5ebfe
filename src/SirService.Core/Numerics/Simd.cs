using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SirService.Core.Numerics;

/// <summary>Which SIMD width this machine has, and views of arrays as packs.</summary>
internal static class Simd
{
    public static bool Has512
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vector512.IsHardwareAccelerated;
    }

    /// <summary>The doubles in the widest accelerated vector.</summary>
    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Has512 ? Vector512<double>.Count : Vector<double>.Count;
    }

    /// <summary>
    /// Whether an array of this length is better served by <see cref="Pack512"/> than by <see cref="NativePack"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Prefers512(int length) => Has512 && length > Vector<double>.Count;

    /// <summary>The length rounded up to whole packs of the type that serves it.</summary>
    public static int Padded(int length)
    {
        int lanes = Prefers512(length) ? Vector512<double>.Count : Vector<double>.Count;
        int packs = (length + lanes - 1) / lanes;
        return packs * lanes;
    }

    /// <summary>The same memory as whole packs. Any doubles that are left over are not in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Packs<T>(this double[] values)
        where T : struct, IPack<T>
    {
        ref T first = ref Unsafe.As<double, T>(ref MemoryMarshal.GetArrayDataReference(values));
        return MemoryMarshal.CreateSpan(ref first, (int)((uint)values.Length / (uint)T.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<T> Packs<T>(this Span<double> values)
        where T : struct, IPack<T> => MemoryMarshal.Cast<double, T>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<T> Packs<T>(this ReadOnlySpan<double> values)
        where T : struct, IPack<T> => MemoryMarshal.Cast<double, T>(values);

    /// <summary>The pack that starts this many doubles on. The caller must have checked the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(ref double first, nint offset)
        where T : struct, IPack<T> => ref Unsafe.As<double, T>(ref Unsafe.Add(ref first, offset));
}
