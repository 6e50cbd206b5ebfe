using CsCheck;

namespace SirService.Tests;

/// <summary>Generated test cases that are the same on every run.</summary>
internal static class Seeded
{
    private const int StepsInRange = 1_000_000_000;

    /// <summary>Draws every case from one seeded stream. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(stream: 1, seed: 2020);
        for (int i = 0; i < count; i++)
            yield return generator.Generate(random, null, out _);
    }

    public static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Evenly spread; CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.Int[0, StepsInRange].Select(step => low + ((high - low) * step / StepsInRange));

    /// <summary>Evenly spread over the orders of magnitude.</summary>
    public static Gen<double> LogBetween(double low, double high) =>
        Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);
}
