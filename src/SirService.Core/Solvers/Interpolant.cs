using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The solution over one step: for every element, a quartic in the fraction of the step.</summary>
internal sealed class Interpolant(int length)
{
    public const int Terms = 5;

    private readonly AlignedArray coefficients = new(Terms * length);

    public int Length => length;

    /// <summary>The constant terms of all elements, then the linear ones, and so on.</summary>
    public Span<double> Coefficients => coefficients.Span;

    public double Start { get; set; }

    public double Width { get; set; } = 1;

    public Quartic this[int i] =>
        new(
            Coefficients[i],
            Coefficients[length + i],
            Coefficients[(2 * length) + i],
            Coefficients[(3 * length) + i],
            Coefficients[(4 * length) + i]
        );

    public Span<double> Term(int power) => Coefficients.Slice(power * length, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuarticPack<T> Pack<T>(int pack)
        where T : struct, IPack<T>
    {
        // One check covers all five terms.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(((ulong)(uint)pack + 1) * (uint)T.Count, (ulong)length);
        return new(ref Unsafe.Add(ref coefficients.First, pack * T.Count), length);
    }

    public double Fraction(double time) => (time - Start) / Width;

    /// <summary>Becomes the constant <paramref name="state"/>.</summary>
    public void Hold(double time, ReadOnlySpan<double> state)
    {
        (Start, Width) = (time, 1);
        Coefficients.Clear();
        state.CopyTo(Coefficients);
    }

    /// <summary>Shortens the step, so that the fraction 1 is <paramref name="time"/>.</summary>
    public void EndAt(double time)
    {
        double fraction = Fraction(time),
            scale = 1;
        for (int power = 1; power < Terms; power++)
        {
            scale *= fraction;
            foreach (ref double coefficient in Term(power))
                coefficient *= scale;
        }

        Width = time - Start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(double time, Span<double> state)
    {
        var result = state[..length].Packs<NativePack>();
        var fraction = NativePack.All(Fraction(time));
        for (int i = 0; i < result.Length; i++)
            result[i] = Pack<NativePack>(i).At(fraction);
    }
}

/// <summary>The quartics of one pack of elements.</summary>
internal readonly struct QuarticPack<T>
    where T : struct, IPack<T>
{
    public readonly T C0,
        C1,
        C2,
        C3,
        C4;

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
    public T At(T x) => T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(C4, x, C3), x, C2), x, C1), x, C0);
}
