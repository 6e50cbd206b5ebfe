namespace SirService.Tests;

/// <summary>Tolerances are four standard errors of the figure over its members.</summary>
public class RandomMethodTests
{
    public static TheoryData<string> Methods => ["gillespie", "tau-leap"];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task People_stay_whole_and_are_all_accounted_for(string method)
    {
        string Request(int seed) =>
            $$"""
                {'model': 'seihrd', 'parameters': {'r0': 3}, 'solver': {'method': '{{method}}', 'seed': {{seed}} }, 'output': {'flows': ['death']},
                 'groups': {'names': ['a', 'b', 'c'], 'population': [6000, 12000, 2000], 'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]], 'initial': {'I': [0, 20, 0]} },
                 'interventions': [{'parameter': 'beta', 'set': 0, 'when': 'I > 1000', 'until': 'I < 200'}],
                 'events': [{'time': 5, 'from': 'S', 'to': 'R', 'amount': 100}, {'time': 6, 'from': 'S', 'to': 'R', 'fraction': 0.1}]}
                """;
        var reply = await Simulate(Request(3));
        double[][] series = [.. reply["series"].AsObject().Select(each => reply.Numbers($"series/{each.Key}"))];
        Assert.All(series.SelectMany(values => values), people => Assert.True(double.IsInteger(people) && people >= 0));
        Assert.All(Enumerable.Range(0, 366), point => Assert.Equal(20_000, series.Sum(values => values[point])));
        Assert.Equal(reply.Number("summary/final/D"), reply.Numbers("flows/death").Sum());
        Assert.Equal(reply.Number("summary/totalInfections"), reply.Numbers("incidence").Sum());
        Assert.True(reply.Number("summary/peaks/I/value") >= reply.Numbers("series/I").Max());
        Assert.Equal(0, reply.Number($"incidence/{(int)reply.Number("timeline/0/start") + 2}"));
        Assert.Equal(3, reply.Number("solver/seed"));
        Assert.NotEqual(reply.Numbers("series/I"), (await Simulate(Request(4))).Numbers("series/I"));
    }

    [Theory]
    [InlineData("gillespie", 1, 2, 1000)]
    [InlineData("tau-leap", 2, 2, 2e8)]
    [InlineData("tau-leap", 3, 1.5, 1e6)]
    public async Task An_outbreak_dies_out_as_the_branching_process_says(
        string method,
        int cases,
        double r0,
        double population
    )
    {
        var reply = await Post(
            "/ensemble",
            $$"""
            {'simulation': {'model': 'sir', 'parameters': {'r0': {{r0}}, 'gamma': 0.2}, 'population': {{population}}, 'initial': {'I': {{cases}} },
              'time': {'end': 100, 'step': 50}, 'solver': {'method': '{{method}}'} }, 'members': 3000}
            """
        );
        Near.Equal(Math.Pow(r0, -cases), reply.Number("extinctionProbability"), 0, 4 * Math.Sqrt(0.25 / 3000));
    }

    [Theory]
    [InlineData("gillespie", 1e5, 20, 0.01)]
    [InlineData("tau-leap", 2e8, 100, 0.002)]
    public async Task A_large_population_follows_the_differential_equations(
        string method,
        double population,
        int members,
        double share
    )
    {
        string Simulation(string solver) =>
            $"{{'model': 'seir', 'parameters': {{'r0': 2.5}}, 'population': {population}, 'initial': {{'I': {population / 100}}}, 'time': {{'step': 20}}, 'solver': {{'method': '{solver}'}}}}";
        var exact = await Simulate(Simulation("auto"));
        var random = await Post("/ensemble", $"{{'simulation': {Simulation(method)}, 'members': {members}}}");
        Near.Equal(exact.Number("summary/peaks/I/value"), random.Number("outcomes/peaks/I/value/mean"), share);
        Near.Equal(exact.Number("series/S/2"), random.Number("bands/S/0.5/2"), 2 * share);
    }

    [Theory]
    [InlineData("gillespie", 100, "1 + cos(t / 3)", 10 + (3 * -0.19056796287548))]
    [InlineData("gillespie", 1, "100 * exp(-100 * (t - 7)^2)", 17.72453850905516)]
    [InlineData("gillespie", 100, "if(t > 3 and t < 3.5, 1, 0)", 0.5)]
    [InlineData("tau-leap", 1e4, "t^2", 1000.0 / 3)]
    public async Task Arrivals_at_a_changing_rate_are_poisson_with_its_integral(
        string method,
        double size,
        string shape,
        double integral
    )
    {
        var reply = await Post(
            "/ensemble",
            $$"""
            {'simulation': {'definition': {'compartments': ['X'], 'flows': [{'to': 'X', 'rate': '{{size}} * ({{shape}})'}]}, 'initial': {'X': 0},
              'time': {'end': 10, 'step': 10}, 'solver': {'method': '{{method}}'} }, 'members': 2000, 'quantiles': [0.158655, 0.841345]}
            """
        );
        double mean = size * integral,
            sd = Math.Sqrt(mean);
        Near.Equal(mean, reply.Number("outcomes/peaks/X/value/mean"), 0, 4 * sd / Math.Sqrt(2000));
        Near.Equal(2 * sd, reply.Number("bands/X/0.841345/1") - reply.Number("bands/X/0.158655/1"), 0.09, 1);
    }

    [Fact]
    public async Task Leaps_keep_the_spread_of_a_steady_state()
    {
        // Arrivals at 1e6 and departures at 1 a head settle to a Poisson count with sd 1000.
        var reply = await Post(
            "/ensemble",
            """
            {'simulation': {'definition': {'compartments': ['X'], 'flows': [{'to': 'X', 'rate': '1e6'}, {'from': 'X', 'rate': 'X'}]}, 'initial': {'X': 1e6},
              'time': {'end': 8, 'step': 8}, 'solver': {'method': 'tau-leap'}}, 'members': 20000, 'quantiles': [0.158655, 0.841345]}
            """
        );
        Near.Equal(2000, reply.Number("bands/X/0.841345/1") - reply.Number("bands/X/0.158655/1"), 0.03);
    }

    [Theory]
    [InlineData("'model': 'verhulst'", "written as flows")]
    [InlineData("'model': 'sir', 'initial': {'S': 0.99, 'I': 0.01}", "starts with 0.99")]
    [InlineData("'model': 'sir', 'events': [{'time': 1, 'to': 'I', 'amount': 0.5}]", "moves 0.5")]
    public Task What_is_not_whole_people_is_refused(string request, string mention) =>
        Refuses("/simulate", $"{{{request}, 'solver': {{'method': 'gillespie'}}}}", "solver.method", mention);
}
