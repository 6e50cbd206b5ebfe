using System.Text.Json;
using BenchmarkDotNet.Attributes;
using SirService.Core.Requests.Planning;

namespace SirService.Benchmarks;

/// <summary>The whole reply for a year of SEIR: ungrouped, and over ages that mix mostly with their neighbours.</summary>
public class GroupScaling
{
    private const string Seir = """ "model": "seir", "parameters": {"r0": 2.5, "latentPeriod": 3} """;

    private readonly SimulationPlan ungrouped = Plans.Of(
        $$"""{ {{Seir}}, "population": 2.1e8, "initial": {"I": 10} }"""
    );
    private readonly SimulationPlan alike16 = Ages(16, 0),
        alike160 = Ages(160, 0),
        unlike16 = Ages(16, 2),
        unlike160 = Ages(160, 2);

    [Benchmark(Baseline = true)]
    public void Ungrouped() => Plans.Answer(ungrouped);

    [Benchmark]
    public void Ages16() => Plans.Answer(alike16);

    [Benchmark]
    public void Ages160() => Plans.Answer(alike160);

    [Benchmark]
    public void Ages16WithOwnRates() => Plans.Answer(unlike16);

    [Benchmark]
    public void Ages160WithOwnRates() => Plans.Answer(unlike160);

    private static SimulationPlan Ages(int count, double extraDaysWhenOld)
    {
        double[] ages = [.. Enumerable.Range(0, count).Select(group => (double)group / count)],
            sizes = [.. ages.Select(age => 2.8e8 * (1 - (age / 2)) / count)];
        var groups = new
        {
            names = ages.Select((_, group) => $"{group}"),
            population = sizes,
            contacts = ages.Select(own =>
                ages.Select(
                    (other, j) => sizes[j] / 2.1e8 * (6 + (50 * (1.2 - own) * Math.Exp(-14 * Math.Abs(own - other))))
                )
            ),
            initial = new { I = ages.Select((_, group) => group == count / 3 ? 10 : 0) },
            parameters = new { infectiousPeriod = ages.Select(age => 10 + (extraDaysWhenOld * age)) },
        };
        return Plans.Of($$"""{ {{Seir}}, "groups": {{JsonSerializer.Serialize(groups)}} }""");
    }
}
