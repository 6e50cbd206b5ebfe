using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The solution over one step: for every element, a quartic in the fraction of the step.</summary>
internal sealed class Interpolant(int length)
{
    public const int Terms = 5;

    public int Length => length;

    /// <summary>The constant terms of all elements, then the linear ones, and so on.</summary>
    public double[] Coefficients { get; } = new double[Terms * length];

    public double Start { get; set; }

    public double Width { get; set; } = 1;

    public Quartic this[int i] =>
        new(Coefficients[i], Coefficients[length + i], Coefficients[(2 * length) + i], Coefficients[(3 * length) + i], Coefficients[(4 * length) + i]);

    public Span<double> Term(int power) => Coefficients.AsSpan(power * length, length);

    public double Fraction(double time) => (time - Start) / Width;

    /// <summary>Becomes the constant <paramref name="state"/>.</summary>
    public void Hold(double time, ReadOnlySpan<double> state)
    {
        (Start, Width) = (time, 1);
        Array.Clear(Coefficients);
        state.CopyTo(Coefficients);
    }

    /// <summary>Shortens the step, so that the fraction 1 is <paramref name="time"/>.</summary>
    public void EndAt(double time)
    {
        double fraction = Fraction(time), scale = 1;
        for (int power = 1; power < Terms; power++)
        {
            scale *= fraction;
            foreach (ref double coefficient in Term(power)) coefficient *= scale;
        }

        Width = time - Start;
    }

    public void Evaluate(double time, Span<double> state)
    {
        var terms = Coefficients.Packs<NativePack>();
        var result = state[..length].Packs<NativePack>();
        var fraction = NativePack.All(Fraction(time));
        for (int i = 0; i < result.Length; i++) result[i] = new QuarticPack<NativePack>(terms, i).At(fraction);
    }
}

/// <summary>The quartics of one pack of elements.</summary>
internal readonly struct QuarticPack<T> where T : struct, IPack<T>
{
    public readonly T C0, C1, C2, C3, C4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuarticPack(ReadOnlySpan<T> terms, int pack)
    {
        int stride = (int)((uint)terms.Length / Interpolant.Terms);
        (C0, C1, C2, C3, C4) = (terms[pack], terms[stride + pack], terms[(2 * stride) + pack], terms[(3 * stride) + pack], terms[(4 * stride) + pack]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At(T x) => T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(C4, x, C3), x, C2), x, C1), x, C0);
}
