using SirService.Core.Ensembles;
using SirService.Core.Simulation;

namespace SirService.Core.Tests;

public class EnsembleTests
{
    [Fact]
    public void Bands_are_the_same_when_memory_allows_only_a_few_rows_at_a_time()
    {
        var problem = Problems.BuiltIn("sir", 60);
        var plan = new EnsemblePlan(100, [new(SeriesKind.Compartment, 1), new(SeriesKind.Incidence), new(SeriesKind.Rt)], [0.1, 0.5], []);
        double[] Bands(EnsemblePlan each)
        {
            var ensemble = new Ensemble(problem, each, (i, _) => problem.Values with { Parameters = [0.1, 0.2 + (i / 500.0)] }, new Workers(2), Budget.Unlimited);
            return [.. Enumerable.Range(0, 6).SelectMany(i => ensemble.Band(i / 2, i % 2).ToArray())];
        }

        Assert.Equal(Bands(plan), Bands(plan with { MostBytes = 50_000 }));
    }
}
