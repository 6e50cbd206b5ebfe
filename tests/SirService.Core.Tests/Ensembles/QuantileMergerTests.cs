using SirService.Core.Ensembles;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class QuantileMergerTests
{
    [Theory]
    [InlineData("skewed")]
    [InlineData("two humps")]
    [InlineData("whole numbers")]
    [InlineData("parts apart")]
    public void A_merged_quantile_lies_within_the_stated_ranks_of_the_sorted_sample(string shape)
    {
        var random = new Random(5);
        double[][] samples = [.. Enumerable.Range(0, 12).Select(part => Sample(shape, part, random))];
        double[] sorted = [.. samples.SelectMany(sample => sample).Order()];
        var parts = Array.ConvertAll(samples, AtKnots);
        double[] levels = [.. Enumerable.Range(0, 201).Select(i => i / 200.0)];
        double[] merged = new double[levels.Length];

        int total = QuantileMerger.Merge(parts, row: 0, levels, merged);

        Assert.Equal(sorted.Length, total);
        Assert.Equal(sorted[0], merged[0]);
        Assert.Equal(sorted[^1], merged[^1]);
        double error = QuantileMerger.RankError(parts.Length, sorted.Length);
        foreach (var (level, quantile) in levels.Zip(merged))
            Assert.InRange(quantile, AtLevel(sorted, level - error), AtLevel(sorted, level + error));

        if (shape == "whole numbers")
        {
            Assert.Equal(0, merged[100]);
            Assert.Equal(5, merged[181]);
        }
    }

    // The parts differ in size, and the first is empty.
    private static double[] Sample(string shape, int part, Random random)
    {
        double Draw() =>
            shape switch
            {
                "skewed" => Math.Pow(random.NextDouble(), -8),
                "two humps" => random.NextDouble() + (random.Next(2) * 1e6),
                "whole numbers" => Math.Max(0, random.Next(-30, 9)),
                _ => (part * part * 10) - random.NextDouble(),
            };

        return [.. Enumerable.Range(0, part * 900).Select(_ => Draw())];
    }

    private static QuantileTable AtKnots(double[] sample)
    {
        var table = new QuantileTable(rows: 1, QuantileMerger.Knots.Length);
        table.Counts[0] = new QuantileSelector(QuantileMerger.Knots).Select(sample, table.Row(0));
        return table;
    }

    private static double AtLevel(double[] sorted, double level) =>
        sorted[Math.Clamp((int)(level * sorted.Length), 0, sorted.Length - 1)];
}
