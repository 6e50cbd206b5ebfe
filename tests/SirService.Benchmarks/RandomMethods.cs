using BenchmarkDotNet.Attributes;
using SirService.Core;
using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Benchmarks;

/// <summary>A year of SIR by the random methods, on a new stream each time.</summary>
public class RandomMethods
{
    private readonly Problem town = Year("tau-leap", population: 2e4);
    private readonly Problem country = Year("tau-leap", population: 2e8);
    private readonly Problem exactTown = Year("gillespie", population: 2e4);
    private int stream;

    [Benchmark(Baseline = true)]
    public void TauLeap20Thousand() => Run(town);

    [Benchmark]
    public void TauLeap200Million() => Run(country);

    [Benchmark]
    public void Gillespie20Thousand() => Run(exactTown);

    private static Problem Year(string method, double population)
    {
        string request = $$"""
            {"model": "sir", "parameters": {"r0": 2.63, "infectiousPeriod": 14},
             "population": {{population}}, "initial": {"I": 10}, "solver": {"method": "{{method}}"} }
            """;
        return Plans.Of(request).Problem;
    }

    private void Run(Problem problem)
    {
        var values = problem.Values with { Stream = stream };
        stream++;
        Simulator.Run(problem, [values], Budget.Unlimited).Dispose();
    }
}
