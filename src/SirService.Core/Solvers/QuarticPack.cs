using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The quartics of one pack of elements.</summary>
internal readonly struct QuarticPack<T>
    where T : struct, IPack<T>
{
    public readonly T C0;
    public readonly T C1;
    public readonly T C2;
    public readonly T C3;
    public readonly T C4;

    /// <param name="first">The constant term of the pack's first element.</param>
    /// <param name="stride">How many doubles lie from one term to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuarticPack(ref double first, nint stride)
    {
        C0 = Unsafe.As<double, T>(ref first);
        C1 = Unsafe.As<double, T>(ref Unsafe.Add(ref first, stride));
        C2 = Unsafe.As<double, T>(ref Unsafe.Add(ref first, 2 * stride));
        C3 = Unsafe.As<double, T>(ref Unsafe.Add(ref first, 3 * stride));
        C4 = Unsafe.As<double, T>(ref Unsafe.Add(ref first, 4 * stride));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(T x)
    {
        T value = T.MultiplyAdd(C4, x, C3);
        value = T.MultiplyAdd(value, x, C2);
        value = T.MultiplyAdd(value, x, C1);
        return T.MultiplyAdd(value, x, C0);
    }
}
