namespace SirService.Tests;

/// <summary>
/// The distributions of the random methods. Tolerances are four standard errors of the figure over its members.
/// </summary>
public class RandomEnsembleTests
{
    // The quantiles of a normal distribution that lie one standard deviation from its mean.
    private const string OneSdBelow = "0.158655";
    private const string OneSdAbove = "0.841345";

    [Theory]
    [InlineData("gillespie", 1, 2, 1000)]
    [InlineData("tau-leap", 2, 2, 2e8)]
    [InlineData("tau-leap", 3, 1.5, 1e6)]
    public async Task An_outbreak_dies_out_as_the_branching_process_says(
        string method,
        int firstCases,
        double r0,
        double population
    )
    {
        const int Members = 3000;
        string request = $$"""
            {
              'simulation': {
                'model': 'sir',
                'parameters': { 'r0': {{r0}}, 'gamma': 0.2 },
                'population': {{population}},
                'initial': { 'I': {{firstCases}} },
                'time': { 'end': 100, 'step': 50 },
                'solver': { 'method': '{{method}}' }
              },
              'members': {{Members}}
            }
            """;

        // The chain from each first case ends with probability 1 / R0.
        double expected = Math.Pow(r0, -firstCases);
        double largestStandardError = Math.Sqrt(0.5 * 0.5 / Members);

        var reply = await Post("/ensemble", request);

        Near.Equal(expected, reply.Number("extinctionProbability"), relative: 0, absolute: 4 * largestStandardError);
    }

    [Theory]
    [InlineData("gillespie", 1e5, 20, 0.01)]
    [InlineData("tau-leap", 2e8, 100, 0.002)]
    public async Task A_large_population_follows_the_differential_equations(
        string method,
        double population,
        int members,
        double tolerance
    )
    {
        string ensemble = $$"""{ 'simulation': {{Seir(population, method)}}, 'members': {{members}} }""";

        var exact = await Simulate(Seir(population, method: "auto"));
        var random = await Post("/ensemble", ensemble);

        double meanPeak = random.Number("outcomes/peaks/I/value/mean");
        double medianSusceptible = random.Number("bands/S/0.5/2");
        Near.Equal(exact.Number("summary/peaks/I/value"), meanPeak, relative: tolerance);
        Near.Equal(exact.Number("series/S/2"), medianSusceptible, relative: 2 * tolerance);
    }

    // From 0 to 10, the first shape integrates to 10 + 3 sin(10 / 3), and the second to 10 sqrt(pi).
    [Theory]
    [InlineData("gillespie", 100, "1 + cos(t / 3)", 10 + (3 * -0.19056796287548))]
    [InlineData("gillespie", 1, "100 * exp(-100 * (t - 7)^2)", 17.72453850905516)]
    [InlineData("gillespie", 100, "if(t > 3 and t < 3.5, 1, 0)", 0.5)]
    [InlineData("tau-leap", 1e4, "t^2", 1000.0 / 3)]
    public async Task Arrivals_at_a_changing_rate_are_poisson_with_its_integral(
        string method,
        double scale,
        string shape,
        double integralOfShape
    )
    {
        const int Members = 2000;
        string request = $$"""
            {
              'simulation': {
                'definition': { 'compartments': ['X'], 'flows': [{ 'to': 'X', 'rate': '{{scale}} * ({{shape}})' }] },
                'initial': { 'X': 0 },
                'time': { 'end': 10, 'step': 10 },
                'solver': { 'method': '{{method}}' }
              },
              'members': {{Members}},
              'quantiles': [{{OneSdBelow}}, {{OneSdAbove}}]
            }
            """;
        double mean = scale * integralOfShape;
        double sd = Math.Sqrt(mean);
        double standardError = sd / Math.Sqrt(Members);

        var reply = await Post("/ensemble", request);

        Near.Equal(mean, reply.Number("outcomes/peaks/X/value/mean"), relative: 0, absolute: 4 * standardError);
        Near.Equal(2 * sd, FinalBandWidth(reply), relative: 0.09, absolute: 1);
    }

    [Fact]
    public async Task Leaps_keep_the_spread_of_a_steady_state()
    {
        const string Request = $$"""
            {
              'simulation': {
                'definition': {
                  'compartments': ['X'],
                  'flows': [{ 'to': 'X', 'rate': '1e6' }, { 'from': 'X', 'rate': 'X' }]
                },
                'initial': { 'X': 1e6 },
                'time': { 'end': 8, 'step': 8 },
                'solver': { 'method': 'tau-leap' }
              },
              'members': 20000,
              'quantiles': [{{OneSdBelow}}, {{OneSdAbove}}]
            }
            """;

        // Arrivals at 1e6 and departures at 1 a head settle to a Poisson count with mean 1e6.
        const double Sd = 1000;

        var reply = await Post("/ensemble", Request);

        Near.Equal(2 * Sd, FinalBandWidth(reply), relative: 0.03);
    }

    private static double FinalBandWidth(JsonNode reply) =>
        reply.Number($"bands/X/{OneSdAbove}/1") - reply.Number($"bands/X/{OneSdBelow}/1");

    private static string Seir(double population, string method)
    {
        double firstCases = population / 100;
        return $$"""
            {
              'model': 'seir',
              'parameters': { 'r0': 2.5 },
              'population': {{population}},
              'initial': { 'I': {{firstCases}} },
              'time': { 'step': 20 },
              'solver': { 'method': '{{method}}' }
            }
            """;
    }
}
