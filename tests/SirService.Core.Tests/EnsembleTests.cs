using SirService.Core.Ensembles;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Tests;

public class EnsembleTests
{
    [Fact]
    public void Bands_are_the_same_when_memory_allows_only_a_few_rows_at_a_time()
    {
        var problem = Problems.BuiltIn("sir", 60);
        var plan = new EnsemblePlan(
            Share.Whole(100),
            [new(SeriesKind.Compartment, 1), new(SeriesKind.Incidence), new(SeriesKind.Rt)],
            [0.1, 0.5],
            []
        );
        double[] Bands(EnsemblePlan each)
        {
            var ensemble = new Ensemble(
                problem,
                each,
                (i, _) => problem.Values with { Parameters = [0.1, 0.2 + (i / 500.0)] },
                new Workers(2),
                Budget.Unlimited
            );
            return ensemble.Bands.Values;
        }

        Assert.Equal(Bands(plan), Bands(plan with { MostBytes = 50_000 }));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(100_000, 7)]
    [InlineData(250_001, 6)]
    public void Shares_hold_every_member_once(int members, int parts) =>
        Assert.Equal(
            Enumerable.Range(0, members),
            Enumerable
                .Range(0, parts)
                .Select(part => Share.Of(members, parts, part))
                .SelectMany(share => Enumerable.Range(0, share.Count).Select(share.Member))
                .Order()
        );

    [Theory]
    [InlineData("skewed")]
    [InlineData("two humps")]
    [InlineData("whole numbers")]
    [InlineData("parts apart")]
    public void A_merged_quantile_lies_within_the_stated_ranks_of_the_sorted_sample(string shape)
    {
        var random = new Random(5);
        double Draw(int part) =>
            shape switch
            {
                "skewed" => Math.Pow(random.NextDouble(), -8),
                "two humps" => random.NextDouble() + (random.Next(2) * 1e6),
                "whole numbers" => Math.Max(0, random.Next(-30, 9)),
                _ => (part * part * 10) - random.NextDouble(),
            };
        double[][] samples =
        [
            .. Enumerable
                .Range(0, 12)
                .Select(part => Enumerable.Range(0, part * 900).Select(_ => Draw(part)).ToArray()),
        ];
        double[] sorted = [.. samples.SelectMany(sample => sample).Order()],
            levels = [.. Enumerable.Range(0, 201).Select(i => i / 200.0)],
            merged = new double[levels.Length];
        var parts = Array.ConvertAll(samples, sample =>
        {
            var table = new QuantileTable(1, QuantileMerger.Knots.Length);
            table.Counts[0] = new QuantileSelector(QuantileMerger.Knots).Select(sample, table.Row(0));
            return table;
        });

        Assert.Equal(sorted.Length, QuantileMerger.Merge(parts, 0, levels, merged));
        Assert.Equal((sorted[0], sorted[^1]), (merged[0], merged[^1]));
        double error = QuantileMerger.RankError(parts.Length, sorted.Length);
        double At(double level) => sorted[Math.Clamp((int)(level * sorted.Length), 0, sorted.Length - 1)];
        Assert.All(levels.Index(), level =>
            Assert.InRange(merged[level.Index], At(level.Item - error), At(level.Item + error))
        );
        if (shape == "whole numbers")
            Assert.Equal((0, 5), (merged[100], merged[181]));
    }
}
