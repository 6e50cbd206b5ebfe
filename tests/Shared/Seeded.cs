using CsCheck;

namespace SirService.Tests;

internal static class Seeded
{
    /// <summary>The same cases on every run. CsCheck's own seed fixes only the first.</summary>
    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 2020);
        for (int i = 0; i < count; i++)
            yield return generator.Generate(random, null, out _);
    }

    public static Gen<T> Pick<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(i => choices[i]);

    /// <summary>Evenly spread; CsCheck's own doubles favour round numbers.</summary>
    public static Gen<double> Between(double low, double high) =>
        Gen.Int[0, 1_000_000_000].Select(i => low + ((high - low) * i / 1e9));

    public static Gen<double> LogBetween(double low, double high) =>
        Between(Math.Log(low), Math.Log(high)).Select(Math.Exp);
}
