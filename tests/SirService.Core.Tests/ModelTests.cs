using CsCheck;
using SirService.Core.Analysis;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Tests;

public class ModelTests
{
    private static Gen<Problem> Epidemics(params string[] ids) =>
        Gen.Select(
            Seeded.Pick(ids),
            Seeded.LogBetween(0.2, 5).Array[6],
            Seeded.LogBetween(100, 2e8),
            (id, factors, population) =>
            {
                var problem = Problems.BuiltIn(id, 200);
                double[] parameters =
                [
                    .. problem.Values.Parameters.Select(
                        (value, i) =>
                            value * (problem.Model.Parameters[i] is "birthRate" or "deathRate" ? 0.01 : factors[i])
                    ),
                ];
                return problem with { Values = new(parameters, [population, .. problem.Values.Initial[1..]]) };
            }
        );

    [Fact]
    public void New_values_reuse_the_compiled_model()
    {
        var compiler = new ModelCompiler(new Limits());
        var definition = ModelCatalogue.Find("sir").Model.Definition;
        var moved = definition with
        {
            Parameters = new() { ["recoveryRate"] = 0.2, ["transmissionRate"] = 0.9 },
            Initial = new() { ["S"] = 5 },
        };
        Assert.Same(
            compiler.Compile(definition, new Faults()).Equations,
            compiler.Compile(moved, new Faults()).Equations
        );
    }

    [Fact]
    public void A_declared_name_wins_over_a_constant_or_a_function()
    {
        var model = Problems.Compile(
            new()
            {
                Compartments = ["y"],
                Parameters = new()
                {
                    ["t"] = 2,
                    ["pi"] = 3,
                    ["exp"] = 5,
                },
                Equations = new() { ["y"] = "t * pi * exp" },
            }
        );
        using var run = Simulator.Run(Problems.Of(model, [0], 1), Budget.Unlimited);
        Near.Equal(30, run.Total().Final(0));
    }

    [Fact]
    public void Flows_conserve_people_and_leave_no_compartment_negative()
    {
        foreach (
            var problem in Epidemics("sir", "sis", "sirs", "sir-vital", "seir", "sird", "sird-isolation", "seihrd")
                .Cases(80)
        )
        {
            using var run = Simulator.Run(problem, Budget.Unlimited);
            double[][] series = [.. problem.Output.Compartments.Select(i => run.Total().Compartment(i).ToArray())];
            Assert.All(Enumerable.Range(0, 201), point =>
                Near.Equal(problem.Values.Population, series.Sum(values => values[point]), 1e-9)
            );
            Assert.True(series.Min(values => values.Min()) >= 0);
        }
    }

    [Fact]
    public void Scaling_the_population_scales_the_result()
    {
        foreach (
            var (problem, factor) in Gen.Select(Epidemics("sirs", "seir", "seihrd"), Seeded.LogBetween(1e-6, 1e3))
                .Cases(40)
        )
        {
            var scaled = problem with
            {
                Values = problem.Values with { Initial = [.. problem.Values.Initial.Select(value => value * factor)] },
            };
            using Trajectory small = Simulator.Run(problem, Budget.Unlimited),
                large = Simulator.Run(scaled, Budget.Unlimited);
            Near.Series(
                small.Total().Incidence.ToArray().Select(value => value * factor),
                large.Total().Incidence.ToArray(),
                scaled.Values.Population
            );
            Near.Series(small.Rt().ToArray(), large.Rt().ToArray(), 1);
        }
    }

    [Fact]
    public void A_run_from_a_reported_equilibrium_stays_there()
    {
        foreach (var problem in Epidemics("sis", "sirs", "sir-vital").Cases(60))
        {
            var analysis = Analyzer.Analyze(problem, Budget.Unlimited);
            Assert.Equal(analysis.R0 > 1 ? 2 : 1, analysis.Equilibria.Count);
            Assert.Empty(analysis.Warnings);
            foreach (var equilibrium in analysis.Equilibria)
            {
                using var run = Simulator.Run(
                    problem with
                    {
                        Values = problem.Values with { Initial = equilibrium.State },
                        Solver = new(SolverMethod.Euler, 1),
                        Time = new(0, 1, 1),
                    },
                    Budget.Unlimited
                );
                Assert.All(equilibrium.State.Index(), each =>
                    Near.Equal(each.Item, run.Total().Final(each.Index), 1e-11)
                );
                Near.Equal(problem.Values.Population, equilibrium.State.Sum(), 1e-10);
            }
        }
    }

    [Fact]
    public void The_final_size_and_the_peak_of_sir_match_their_closed_forms()
    {
        foreach (var problem in Epidemics("sir").Cases(60))
        {
            var (s, n, r0) = (
                problem.Values.Initial[0],
                problem.Values.Population,
                problem.Values.Parameters[1] / problem.Values.Parameters[0]
            );

            // Kermack and McKendrick: z = s (1 - exp(-r0 (z + i) / n)).
            double infections = s;
            for (int i = 0; i < 20_000; i++)
                infections =
                    2 * s * Math.Exp(-r0 * (infections + 1) / n / 2) * Math.Sinh(r0 * (infections + 1) / n / 2);
            Near.Equal(infections / n, Analyzer.Analyze(problem, Budget.Unlimited).FinalSize.Value);

            using var run = Simulator.Run(problem with { Time = new(0, 5000, 5000) }, Budget.Unlimited);
            if (r0 > 1.5)
                Near.Equal(n - (n / r0 * (1 + Math.Log(r0 * s / n))), run.Total().Peak(1).Value);
        }
    }
}
