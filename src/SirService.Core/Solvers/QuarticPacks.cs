using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>An interpolant's curves as whole packs. A loop takes this once, and then finds each pack quickly.</summary>
internal readonly ref struct QuarticPacks<T>
    where T : struct, IPack<T>
{
    private readonly Span<T> constants;
    private readonly nint stride;

    /// <param name="coefficients">As <see cref="Interpolant.Coefficients"/>.</param>
    /// <param name="length">How many elements there are.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuarticPacks(ref double coefficients, int length)
    {
        constants = MemoryMarshal.CreateSpan(ref Unsafe.As<double, T>(ref coefficients), length / T.Count);
        stride = length;
    }

    // The check of the constant term's bounds covers all five terms.
    public QuarticPack<T> this[int pack]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(ref Unsafe.As<T, double>(ref constants[pack]), stride);
    }
}
