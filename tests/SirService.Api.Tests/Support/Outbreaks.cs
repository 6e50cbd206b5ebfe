using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace SirService.Tests;

/// <summary>
/// Known outbreaks, from closed forms and from Math.NET's solver and samplers, and so independent of the service.
/// </summary>
internal static class Outbreaks
{
    private const double Population = 1e6;
    private const double FirstInfectious = 20;
    private const double LatentPeriod = 3;
    private const double InfectiousPeriod = 5;

    // Both ends count, so a day has 20 steps.
    private const int PointsInADay = 21;

    // Math.NET's Poisson sampler refuses a mean of 0.
    private const double SmallestMean = 1e-9;

    /// <summary>The most who are infectious at once in SIR, where everyone starts susceptible or infectious.</summary>
    public static double SirPeak(double r0, double population, double firstInfectious)
    {
        double susceptibleShare = (population - firstInfectious) / population;
        return population - (population / r0 * (1 + Math.Log(r0 * susceptibleShare)));
    }

    /// <summary>
    /// New cases in SEIR from 20 infectious in a million, with a latent period of 3 and an infectious one of 5.
    /// Entry i is the day that ends at i + 1.
    /// </summary>
    public static double[] Seir(int days, Func<int, double> r0OnDay)
    {
        double[] cases = new double[days];
        var state = Vector<double>.Build.Dense([Population - FirstInfectious, 0, FirstInfectious]);
        for (int day = 0; day < days; day++)
        {
            double beta = r0OnDay(day) / InfectiousPeriod;
            var points = RungeKutta.FourthOrder(state, 0, 1, PointsInADay, (_, now) => SeirSlopes(now, beta));
            var next = points[^1];

            // The new cases are the susceptible who were lost.
            cases[day] = state[0] - next[0];
            state = next;
        }

        return cases;
    }

    /// <summary>The totals of consecutive periods.</summary>
    public static double[] Totals(IEnumerable<double> values, int periodLength) =>
        [.. values.Chunk(periodLength).Select(period => period.Sum())];

    /// <summary>Negative binomial counts around these means. The smaller the size, the more they scatter.</summary>
    public static double[] Noisy(IEnumerable<double> means, double size, Random random) =>
        [.. means.Select(mean => NegativeBinomial(mean, size, random))];

    private static double NegativeBinomial(double mean, double size, Random random)
    {
        double scatteredMean = Gamma.Sample(random, shape: size, rate: size / mean);
        return Poisson.Sample(random, SmallestMean + scatteredMean);
    }

    private static Vector<double> SeirSlopes(Vector<double> state, double beta)
    {
        double susceptible = state[0];
        double exposed = state[1];
        double infectious = state[2];

        double infections = beta * susceptible * infectious / Population;
        double onsets = exposed / LatentPeriod;
        double recoveries = infectious / InfectiousPeriod;
        return Vector<double>.Build.Dense([-infections, infections - onsets, onsets - recoveries]);
    }
}
