using CsCheck;
using SirService.Core.Simulation;

namespace SirService.Core.Tests.Models;

public class ModelCatalogueTests
{
    [Fact]
    public void Flows_conserve_people_and_leave_no_compartment_negative()
    {
        string[] ids = ["sir", "sis", "sirs", "sir-vital", "seir", "sird", "sird-isolation", "seihrd"];
        foreach (var problem in RandomEpidemics.Of(ids).Cases(80))
        {
            using var run = Simulator.Run(problem, Budget.Unlimited);
            double[][] series = [.. problem.Output.Compartments.Select(i => run.Total().Compartment(i).ToArray())];

            for (int day = 0; day <= RandomEpidemics.Days; day++)
                Near.Equal(problem.Values.Population, series.Sum(values => values[day]), 1e-9);
            Assert.True(series.Min(values => values.Min()) >= 0);
        }
    }

    [Fact]
    public void Scaling_the_population_scales_the_result()
    {
        var epidemics = RandomEpidemics.Of("sirs", "seir", "seihrd");
        var factors = Seeded.LogBetween(1e-6, 1e3);
        foreach (var (problem, factor) in Gen.Select(epidemics, factors).Cases(40))
        {
            double[] Scale(double[] values) => Array.ConvertAll(values, value => value * factor);
            var scaledValues = problem.Values with { Initial = Scale(problem.Values.Initial) };

            using var original = Simulator.Run(problem, Budget.Unlimited);
            using var scaled = Simulator.Run(problem with { Values = scaledValues }, Budget.Unlimited);

            double[] expectedIncidence = Scale(original.Total().Incidence.ToArray());
            Near.Series(expectedIncidence, scaled.Total().Incidence.ToArray(), scaledValues.Population);
            Near.Series(original.Rt().ToArray(), scaled.Rt().ToArray(), population: 1);
        }
    }
}
