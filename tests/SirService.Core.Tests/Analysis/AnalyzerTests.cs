using SirService.Core.Analysis;
using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Tests.Models;

namespace SirService.Core.Tests.Analysis;

public class AnalyzerTests
{
    [Fact]
    public void A_run_from_a_reported_equilibrium_stays_there()
    {
        foreach (var problem in RandomEpidemics.Of("sis", "sirs", "sir-vital").Cases(60))
        {
            var analysis = Analyzer.Analyze(problem, Budget.Unlimited);

            Assert.Equal(analysis.R0 is > 1 ? 2 : 1, analysis.Equilibria.Count);
            Assert.Empty(analysis.Warnings);
            foreach (var equilibrium in analysis.Equilibria)
            {
                AssertOneStepStaysAt(equilibrium.State, problem);
                Near.Equal(problem.Values.Population, equilibrium.State.Sum(), 1e-10);
            }
        }
    }

    [Fact]
    public void The_final_size_and_the_peak_of_sir_match_their_closed_forms()
    {
        const int Infected = 1;
        foreach (var problem in RandomEpidemics.Of("sir").Cases(60))
        {
            double susceptible = problem.Values.Initial[0];
            double population = problem.Values.Population;
            double recoveryRate = problem.Values.Parameters[0];
            double transmissionRate = problem.Values.Parameters[1];
            double r0 = transmissionRate / recoveryRate;

            var analysis = Analyzer.Analyze(problem, Budget.Unlimited);
            Near.Equal(InfectionsFromOneCase(susceptible, population, r0) / population, analysis.FinalSize.Value);

            using var run = Simulator.Run(problem with { Time = new(0, 5000, 5000) }, Budget.Unlimited);
            if (r0 > 1.5)
                Near.Equal(PeakOfInfected(susceptible, population, r0), run.Total().PeakOf(Infected).Value);
        }
    }

    private static void AssertOneStepStaysAt(double[] state, Problem problem)
    {
        var oneStep = problem with
        {
            Values = problem.Values with { Initial = state },
            Solver = new(SolverMethod.Euler, 1),
            Time = new(0, 1, 1),
        };

        using var run = Simulator.Run(oneStep, Budget.Unlimited);

        foreach (var (compartment, people) in state.Index())
            Near.Equal(people, run.Total().Final(compartment), 1e-11);
    }

    // Kermack and McKendrick: z = s (1 - exp(-x)) with x = r0 (z + 1) / n, solved by iteration.
    private static double InfectionsFromOneCase(double susceptible, double population, double r0)
    {
        double infections = susceptible;
        for (int i = 0; i < 20_000; i++)
        {
            // 1 - exp(-x) as 2 exp(-x / 2) sinh(x / 2), which keeps its digits where x is small.
            double halfX = r0 * (infections + 1) / population / 2;
            infections = 2 * susceptible * Math.Exp(-halfX) * Math.Sinh(halfX);
        }

        return infections;
    }

    private static double PeakOfInfected(double susceptible, double population, double r0) =>
        population - (population / r0 * (1 + Math.Log(r0 * susceptible / population)));
}
