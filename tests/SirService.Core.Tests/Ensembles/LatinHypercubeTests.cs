using MathNet.Numerics.Statistics;
using SirService.Core.Ensembles;

namespace SirService.Core.Tests;

public class LatinHypercubeTests
{
    [Theory]
    [InlineData(DistributionKind.Normal, 5, 2)]
    [InlineData(DistributionKind.Lognormal, 5, 2)]
    [InlineData(DistributionKind.Gamma, 5, 2)]
    [InlineData(DistributionKind.Gamma, 1, 3)]
    [InlineData(DistributionKind.Gamma, 14, 0.02)]
    [InlineData(DistributionKind.Beta, 0.03, 0.01)]
    [InlineData(DistributionKind.Beta, 0.5, 0.45)]
    public void A_distribution_has_the_mean_and_sd_that_it_was_given(DistributionKind kind, double mean, double sd)
    {
        var distribution = new Distribution(kind, Mean: mean, Sd: sd);
        var uncut = new Uncertainty(distribution, double.NegativeInfinity, double.PositiveInfinity, Stream: 0);

        double[] draws = LatinHypercube.Draw([uncut], Share.Whole(20_000), seed: 0, Workers.One, Budget.Unlimited)[0];

        Near.Equal(mean, draws.Mean(), 0, 0.002 * sd);
        Near.Equal(sd, draws.StandardDeviation(), 0.01);
    }

    [Fact]
    public void A_latin_hypercube_has_one_draw_in_each_slice_and_independent_columns()
    {
        const int Members = 5000;
        var unit = new Uncertainty(new(DistributionKind.Uniform, Max: 1), Min: 0, Max: 1, Stream: 0);
        Uncertainty[] three = [unit, unit with { Stream = 1 }, unit with { Stream = 2 }];

        double[][] draws = LatinHypercube.Draw(three, Share.Whole(Members), seed: 7, new Workers(2), Budget.Unlimited);

        foreach (double[] column in draws)
        {
            var slices = column.Select(draw => (int)(draw * Members));
            Assert.Equal(Enumerable.Range(0, Members), slices.Order());
        }

        double fourStandardErrors = 4 / Math.Sqrt(Members);
        Near.Equal(0, Correlation.Pearson(draws[0], draws[1]), 0, fourStandardErrors);
        Near.Equal(0, Correlation.Pearson(draws[0], draws[2]), 0, fourStandardErrors);
        Near.Equal(0, Correlation.Pearson(draws[1], draws[2]), 0, fourStandardErrors);
    }
}
