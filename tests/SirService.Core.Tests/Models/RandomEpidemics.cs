using CsCheck;
using SirService.Core.Problems;

namespace SirService.Core.Tests.Models;

/// <summary>Built-in models at random rates and populations.</summary>
internal static class RandomEpidemics
{
    public const int Days = 200;

    // No model that the tests pick has more.
    private const int MostParameters = 6;

    // Births and deaths share one factor, so that they still balance and the population is conserved.
    private const double VitalFactor = 0.01;

    public static Gen<Problem> Of(params string[] ids)
    {
        var factors = Seeded.LogBetween(0.2, 5).Array[MostParameters];
        var population = Seeded.LogBetween(100, 2e8);
        return Gen.Select(Seeded.Pick(ids), factors, population, Vary);
    }

    private static Problem Vary(string id, double[] factors, double susceptible)
    {
        var problem = Problems.BuiltIn(id, Days);
        double[] parameters = [.. problem.Values.Parameters];
        for (int i = 0; i < parameters.Length; i++)
        {
            bool isVital = problem.Model.Parameters[i] is "birthRate" or "deathRate";
            parameters[i] *= isVital ? VitalFactor : factors[i];
        }

        double[] initial = [susceptible, .. problem.Values.Initial[1..]];
        return problem with { Values = new(parameters, initial) };
    }
}
