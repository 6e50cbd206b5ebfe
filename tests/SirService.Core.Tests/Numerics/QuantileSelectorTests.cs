using CsCheck;
using MathNet.Numerics.Statistics;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class QuantileSelectorTests
{
    [Fact]
    public void Selection_gives_the_quantiles_of_a_full_sort()
    {
        double[] levels = [0, 0.025, 0.0251, 0.5, 0.975, 1];
        var selector = new QuantileSelector(levels);
        var kindsOfValue = Seeded.Pick(
            Seeded.Between(0, 1),
            Seeded.LogBetween(1e-200, 1e9),
            Seeded.Between(-5, 5),
            Gen.Int[0, 3].Select(i => (double)i),
            Gen.OneOf(Seeded.Between(1e6, 1e6 + 1e-6), Gen.Const(double.NaN), Gen.Const(0.0))
        );
        foreach (double[] sample in kindsOfValue.SelectMany(value => value.Array[1, 3000]).Cases(150))
        {
            double[] known = [.. sample.Where(double.IsFinite)];
            double[] quantiles = new double[levels.Length];

            selector.Select(sample, quantiles);

            foreach (var (level, quantile) in levels.Zip(quantiles))
                Near.Equal(known.QuantileCustom(level, QuantileDefinition.R7), quantile, 1e-9, 1e-9);
        }
    }
}
