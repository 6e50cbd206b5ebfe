using CsCheck;
using MathNet.Numerics.Statistics;
using SirService.Core.Ensembles;

namespace SirService.Core.Tests;

public class PartialRankCorrelationTests
{
    [Fact]
    public void A_partial_rank_correlation_is_that_of_the_residuals()
    {
        int[] members = [.. Enumerable.Range(0, 200)];
        double[][] inputs = [.. Seeded.Between(0, 1).Array[members.Length].Cases(3)];
        double[] outcome = Array.ConvertAll(members, i => Math.Exp(inputs[0][i] - (2 * inputs[1][i]) + inputs[2][i]));

        // The third input stays hidden, as noise.
        double[] coefficients = new PartialRankCorrelation(inputs[..2], members).With(outcome);

        double direct = Correlation.Spearman(inputs[0], outcome);
        double between = Correlation.Spearman(inputs[0], inputs[1]);
        double other = Correlation.Spearman(inputs[1], outcome);
        double expected = (direct - (between * other)) / Math.Sqrt((1 - (between * between)) * (1 - (other * other)));
        Near.Equal(expected, coefficients[0], 0, 1e-6);
    }
}
