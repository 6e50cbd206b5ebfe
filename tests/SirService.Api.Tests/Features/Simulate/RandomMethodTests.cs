namespace SirService.Tests;

/// <summary>Single runs of the random methods. <see cref="RandomEnsembleTests"/> has their distributions.</summary>
public class RandomMethodTests
{
    private const double Population = 20_000;

    [Theory]
    [InlineData("gillespie")]
    [InlineData("tau-leap")]
    public async Task People_stay_whole_and_are_all_accounted_for(string method)
    {
        var reply = await Simulate(WithGroupsAndPolicies(method, seed: 3));

        double[][] compartments = [.. reply.Keys("series").Select(name => reply.Numbers($"series/{name}"))];
        var counts = compartments.SelectMany(series => series);
        Assert.All(counts, people => Assert.True(double.IsInteger(people) && people >= 0));

        var dailyTotals = Enumerable.Range(0, 366).Select(day => compartments.Sum(series => series[day]));
        Assert.All(dailyTotals, total => Assert.Equal(Population, total));

        Assert.Equal(reply.Number("summary/final/D"), reply.Numbers("flows/death").Sum());
        Assert.Equal(reply.Number("summary/totalInfections"), reply.Numbers("incidence").Sum());
        Assert.True(reply.Number("summary/peaks/I/value") >= reply.Numbers("series/I").Max());

        int firstWholeDayOfLockdown = (int)reply.Number("timeline/0/start") + 2;
        Assert.Equal(0, reply.Number($"incidence/{firstWholeDayOfLockdown}"));
    }

    [Theory]
    [InlineData("gillespie")]
    [InlineData("tau-leap")]
    public async Task The_seed_is_reported_and_another_gives_another_run(string method)
    {
        var first = await Simulate(WithGroupsAndPolicies(method, seed: 3));
        var second = await Simulate(WithGroupsAndPolicies(method, seed: 4));

        Assert.Equal(3, first.Number("solver/seed"));
        Assert.NotEqual(first.Numbers("series/I"), second.Numbers("series/I"));
    }

    [Theory]
    [InlineData("'model': 'verhulst'", "written as flows")]
    [InlineData("'model': 'sir', 'initial': { 'S': 0.99, 'I': 0.01 }", "starts with 0.99")]
    [InlineData("'model': 'sir', 'events': [{ 'time': 1, 'to': 'I', 'amount': 0.5 }]", "moves 0.5")]
    public async Task What_is_not_whole_people_is_refused(string fields, string mention)
    {
        string request = $$"""{ {{fields}}, 'solver': { 'method': 'gillespie' } }""";

        await Refuses("/simulate", request, field: "solver.method", mention);
    }

    private static string WithGroupsAndPolicies(string method, int seed)
    {
        return $$"""
            {
              'model': 'seihrd',
              'parameters': { 'r0': 3 },
              'solver': { 'method': '{{method}}', 'seed': {{seed}} },
              'output': { 'flows': ['death'] },
              'groups': {
                'names': ['a', 'b', 'c'],
                'population': [6000, 12000, 2000],
                'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]],
                'initial': { 'I': [0, 20, 0] }
              },
              'interventions': [{ 'parameter': 'beta', 'set': 0, 'when': 'I > 1000', 'until': 'I < 200' }],
              'events': [
                { 'time': 5, 'from': 'S', 'to': 'R', 'amount': 100 },
                { 'time': 6, 'from': 'S', 'to': 'R', 'fraction': 0.1 }
              ]
            }
            """;
    }
}
