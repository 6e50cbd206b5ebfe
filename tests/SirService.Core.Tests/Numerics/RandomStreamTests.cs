using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class RandomStreamTests
{
    private const int Draws = 100_000;

    [Theory]
    [InlineData(0.02)]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(777.7)]
    [InlineData(5e9)]
    [InlineData(1e13)]
    public void Poisson_draws_have_their_moments(double mean) =>
        AssertMoments(mean, variance: mean, random => random.Poisson(mean));

    [Theory]
    [InlineData(7, 0.3)]
    [InlineData(1000, 0.002)]
    [InlineData(2e8, 0.7)]
    public void Binomial_draws_have_their_moments(double trials, double chance)
    {
        double mean = trials * chance;
        AssertMoments(mean, variance: mean * (1 - chance), random => random.Binomial(trials, chance));
    }

    [Fact]
    public void Poisson_draws_have_the_whole_distribution()
    {
        const double Mean = 12;
        double[] sample = Sample(new RandomStream(3, 4), random => random.Poisson(Mean));

        // The Kolmogorov-Smirnov bound at a level of 0.001.
        double allowed = 1.95 / Math.Sqrt(Draws);
        for (int count = 0; count < 30; count++)
        {
            double shareUpTo = sample.Count(draw => draw <= count) / (double)Draws;
            Near.Equal(Poisson.CDF(Mean, count), shareUpTo, 0, allowed);
        }
    }

    private static double[] Sample(RandomStream random, Func<RandomStream, double> draw) =>
        [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];

    // Four standard errors of each moment, for a distribution that is not far from normal.
    private static void AssertMoments(double mean, double variance, Func<RandomStream, double> draw)
    {
        double[] sample = Sample(new RandomStream(1, 2), draw);

        Assert.True(sample.All(count => double.IsInteger(count) && count >= 0));
        Near.Equal(mean, sample.Mean(), 0, 4 * Math.Sqrt(variance / Draws));
        Near.Equal(variance, sample.Variance(), 4 * Math.Sqrt((2 + (1 / variance)) / Draws));
    }
}
