using CsCheck;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SirService.Core.Ensembles;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class SamplingTests
{
    private const int Draws = 100_000;

    // Four standard errors of each moment, for a distribution that is not far from normal.
    private static void AssertMoments(double mean, double variance, Func<RandomStream, double> draw)
    {
        var random = new RandomStream(1, 2);
        double[] sample = [.. Enumerable.Range(0, Draws).Select(_ => draw(random))];
        Assert.True(sample.All(count => double.IsInteger(count) && count >= 0));
        Near.Equal(mean, sample.Mean(), 0, 4 * Math.Sqrt(variance / Draws));
        Near.Equal(variance, sample.Variance(), 4 * Math.Sqrt((2 + (1 / variance)) / Draws));
    }

    [Theory]
    [InlineData(0.02)]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(777.7)]
    [InlineData(5e9)]
    [InlineData(1e13)]
    public void Poisson_draws_have_their_moments(double mean) =>
        AssertMoments(mean, mean, random => random.Poisson(mean));

    [Theory]
    [InlineData(7, 0.3)]
    [InlineData(1000, 0.002)]
    [InlineData(2e8, 0.7)]
    public void Binomial_draws_have_their_moments(double trials, double chance) =>
        AssertMoments(trials * chance, trials * chance * (1 - chance), random => random.Binomial(trials, chance));

    [Fact]
    public void Poisson_draws_have_the_whole_distribution()
    {
        var random = new RandomStream(3, 4);
        double[] sample = [.. Enumerable.Range(0, Draws).Select(_ => random.Poisson(12))];
        Assert.All(Enumerable.Range(0, 30), count =>
            Near.Equal(
                Poisson.CDF(12, count),
                sample.Count(draw => draw <= count) / (double)Draws,
                0,
                1.95 / Math.Sqrt(Draws)
            )
        );
    }

    [Theory]
    [InlineData("Normal", 5, 2)]
    [InlineData("Lognormal", 5, 2)]
    [InlineData("Gamma", 5, 2)]
    [InlineData("Gamma", 1, 3)]
    [InlineData("Gamma", 14, 0.02)]
    [InlineData("Beta", 0.03, 0.01)]
    [InlineData("Beta", 0.5, 0.45)]
    public void A_distribution_has_the_mean_and_sd_that_it_was_given(string kind, double mean, double sd)
    {
        var uncertain = new Uncertainty(
            new(Enum.Parse<DistributionKind>(kind), Mean: mean, Sd: sd),
            double.NegativeInfinity,
            double.PositiveInfinity,
            0
        );
        double[] draws = Uncertainty.Draw([uncertain], Share.Whole(20_000), 0, Workers.One, Budget.Unlimited)[0];
        Near.Equal(mean, draws.Mean(), 0, 0.002 * sd);
        Near.Equal(sd, draws.StandardDeviation(), 0.01);
    }

    [Fact]
    public void A_latin_hypercube_has_one_draw_in_each_slice_and_independent_columns()
    {
        var unit = new Uncertainty(new(DistributionKind.Uniform, Max: 1), 0, 1, 0);
        double[][] draws = Uncertainty.Draw(
            [unit, unit with { Stream = 1 }, unit with { Stream = 2 }],
            Share.Whole(5000),
            7,
            new Workers(2),
            Budget.Unlimited
        );
        Assert.All(draws, column =>
            Assert.Equal(Enumerable.Range(0, 5000), column.Select(draw => (int)(draw * 5000)).Order())
        );
        Assert.All(new[] { (0, 1), (0, 2), (1, 2) }, pair =>
            Near.Equal(0, Correlation.Pearson(draws[pair.Item1], draws[pair.Item2]), 0, 4 / Math.Sqrt(5000))
        );
    }

    [Fact]
    public void Selection_gives_the_quantiles_of_a_full_sort()
    {
        double[] levels = [0, 0.025, 0.0251, 0.5, 0.975, 1];
        var selector = new QuantileSelector(levels);
        var values = Seeded.Pick(
            Seeded.Between(0, 1),
            Seeded.LogBetween(1e-200, 1e9),
            Seeded.Between(-5, 5),
            Gen.Int[0, 3].Select(i => (double)i),
            Gen.OneOf(Seeded.Between(1e6, 1e6 + 1e-6), Gen.Const(double.NaN), Gen.Const(0.0))
        );
        foreach (double[] sample in values.SelectMany(value => value.Array[1, 3000]).Cases(150))
        {
            double[] known = [.. sample.Where(double.IsFinite)],
                quantiles = new double[levels.Length];
            selector.Select(sample, quantiles);
            Assert.All(levels.Zip(quantiles), pair =>
                Near.Equal(known.QuantileCustom(pair.First, QuantileDefinition.R7), pair.Second, 1e-9, 1e-9)
            );
        }
    }

    [Fact]
    public void A_partial_rank_correlation_is_that_of_the_residuals()
    {
        double[][] inputs = [.. Seeded.Between(0, 1).Array[200].Cases(3)];
        double[] outcome =
        [
            .. Enumerable.Range(0, 200).Select(i => Math.Exp(inputs[0][i] - (2 * inputs[1][i]) + inputs[2][i])),
        ];
        double direct = Correlation.Spearman(inputs[0], outcome),
            between = Correlation.Spearman(inputs[0], inputs[1]),
            other = Correlation.Spearman(inputs[1], outcome);
        Near.Equal(
            (direct - (between * other)) / Math.Sqrt((1 - (between * between)) * (1 - (other * other))),
            new PartialRankCorrelation(inputs[..2], [.. Enumerable.Range(0, 200)]).With(outcome)[0],
            0,
            1e-6
        );
    }
}
