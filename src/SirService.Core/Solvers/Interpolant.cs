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

    /// <summary>The time at which the step starts.</summary>
    public double Start { get; set; }

    public double Width { get; set; } = 1;

    public Quartic this[int element] =>
        new(
            Coefficients[element],
            Coefficients[length + element],
            Coefficients[(2 * length) + element],
            Coefficients[(3 * length) + element],
            Coefficients[(4 * length) + element]
        );

    /// <summary>The coefficients of one power, for all elements.</summary>
    public Span<double> Term(int power) => Coefficients.Slice(power * length, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public QuarticPacks<T> Packs<T>()
        where T : struct, IPack<T> => new(ref coefficients.First, length);

    public double Fraction(double time) => (time - Start) / Width;

    /// <summary>Becomes the constant <paramref name="state"/>.</summary>
    public void Hold(double time, ReadOnlySpan<double> state)
    {
        Start = time;
        Width = 1;
        Coefficients.Clear();
        state.CopyTo(Coefficients);
    }

    /// <summary>Shortens the step, so that the fraction 1 is <paramref name="time"/>.</summary>
    public void EndAt(double time)
    {
        double fraction = Fraction(time);
        double scale = 1;
        for (int power = 1; power < Terms; power++)
        {
            scale *= fraction;
            foreach (ref var coefficients in Term(power).Packs<NativePack>())
                coefficients *= NativePack.All(scale);
        }

        Width = time - Start;
    }

    /// <summary>Writes the value of every element at this time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(double time, Span<double> state) => Evaluate(time, state, Range.All);

    /// <summary>Writes the values of these elements, and of any others in the same packs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(double time, Span<double> state, Range elements)
    {
        var (first, count) = elements.GetOffsetAndLength(length);
        var result = state[..length].Packs<NativePack>();
        var curves = Packs<NativePack>();
        var fraction = NativePack.All(Fraction(time));
        for (int i = first / NativePack.Count; i * NativePack.Count < first + count; i++)
            result[i] = curves[i].At(fraction);
    }
}
