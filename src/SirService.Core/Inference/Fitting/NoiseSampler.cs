using MathNet.Numerics.Distributions;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>Draws values as they might be observed.</summary>
/// <param name="kind">How they scatter.</param>
/// <param name="inflation">Widens noise that was estimated from few values.</param>
/// <param name="random">For counts.</param>
internal sealed class NoiseSampler(LikelihoodKind kind, double inflation, RandomStream random)
{
    /// <summary>How many draws make a whole sample.</summary>
    public const int SampleSize = 1024;

    // Evenly spread in probability, which gives steadier quantiles than random draws.
    private static readonly double[] NormalScores =
    [
        .. Enumerable.Range(0, SampleSize).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / SampleSize)),
    ];

    /// <param name="index">Which of the sample's draws this is.</param>
    /// <param name="mean">What the model expects.</param>
    /// <param name="noise">As in <see cref="Score.Noise"/>.</param>
    public double Draw(int index, double mean, double noise)
    {
        if (kind == LikelihoodKind.LeastSquares)
            return mean + (Math.Sqrt(noise * inflation) * NormalScores[index]);
        if (kind == LikelihoodKind.Poisson)
            return random.Poisson(mean);

        // A negative binomial is a Poisson whose mean has a gamma distribution.
        double size = noise / inflation;
        return random.Poisson(mean * Gamma.Sample(random.AsRandom, size, size));
    }
}
