using BenchmarkDotNet.Attributes;
using SirService.Core;
using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Benchmarks;

/// <summary>A year of SIR by the random methods, on a new stream each time.</summary>
public class RandomMethods
{
    private readonly Problem town = Year("tau-leap", 2e4),
        country = Year("tau-leap", 2e8),
        exactTown = Year("gillespie", 2e4);
    private int stream;

    [Benchmark(Baseline = true)]
    public void TauLeap20Thousand() => Run(town);

    [Benchmark]
    public void TauLeap200Million() => Run(country);

    [Benchmark]
    public void Gillespie20Thousand() => Run(exactTown);

    private static Problem Year(string method, double population) =>
        Plans
            .Of(
                $$"""
                {"model": "sir", "parameters": {"r0": 2.63, "infectiousPeriod": 14}, "population": {{population}}, "initial": {"I": 10}, "solver": {"method": "{{method}}"} }
                """
            )
            .Problem;

    private void Run(Problem problem) =>
        Simulator.Run(problem, [problem.Values with { Stream = stream++ }], Budget.Unlimited).Dispose();
}
