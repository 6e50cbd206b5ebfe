using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.OdeSolvers;

namespace SirService.Tests;

/// <summary>Data to fit, from Math.NET's solver and samplers and so independent of the service.</summary>
internal static class Outbreaks
{
    /// <summary>New cases in SEIR from 20 infectious in a million, with a latent period of 3 and an infectious one of 5. Entry i is the day that ends at i + 1.</summary>
    public static double[] Seir(int days, Func<int, double> r0OnDay)
    {
        var (cases, state) = (new double[days], Vector<double>.Build.Dense([1e6 - 20, 0, 20]));
        for (int day = 0; day < days; day++)
        {
            double beta = r0OnDay(day) / 5;
            var next = RungeKutta.FourthOrder(state, 0, 1, 21, (_, y) =>
                Vector<double>.Build.Dense([
                    -beta * y[0] * y[2] / 1e6,
                    (beta * y[0] * y[2] / 1e6) - (y[1] / 3),
                    (y[1] / 3) - (y[2] / 5),
                ])
            )[^1];
            (cases[day], state) = (state[0] - next[0], next);
        }

        return cases;
    }

    /// <summary>Negative binomial counts around these means.</summary>
    public static double[] Noisy(IEnumerable<double> means, double size, Random random) =>
        [.. means.Select(mean => (double)Poisson.Sample(random, 1e-9 + Gamma.Sample(random, size, size / mean)))];

    public static string List<T>(IEnumerable<T> values) => System.Text.Json.JsonSerializer.Serialize(values);

    public static string Timed<T>(IReadOnlyCollection<T> values, int every = 1) =>
        $"'times': {List(Enumerable.Range(1, values.Count).Select(i => i * every))}, 'values': {List(values)}";

    /// <summary>From Sunday, 7 January 2024.</summary>
    public static string Dated<T>(IReadOnlyCollection<T> values, int every = 1) =>
        $"'dates': {List(Enumerable.Range(0, values.Count).Select(i => new DateOnly(2024, 1, 7).AddDays(i * every)))}, 'values': {List(values)}";
}
