using SirService.Core.Ensembles;
using SirService.Core.Problems;

namespace SirService.Core.Tests;

public class EnsembleMembersTests
{
    [Fact]
    public void Bands_are_the_same_when_memory_allows_only_a_few_rows_at_a_time()
    {
        SeriesKey[] series = [new(SeriesKind.Compartment, 1), new(SeriesKind.Incidence), new(SeriesKind.Rt)];
        var plan = new EnsemblePlan(Share.Whole(100), series, Levels: [0.1, 0.5], Thresholds: []);

        Assert.Equal(Bands(plan), Bands(plan with { MostBytes = 50_000 }));
    }

    private static double[] Bands(EnsemblePlan plan)
    {
        var problem = Problems.BuiltIn("sir", end: 60);
        MemberSource source = (index, _) => problem.Values with { Parameters = [0.1, 0.2 + (index / 500.0)] };
        return new EnsembleMembers(problem, plan, source, new Workers(2), Budget.Unlimited).Bands.Values;
    }
}
