using static SirService.Tests.AgeGroups;

namespace SirService.Tests;

public class GroupTests
{
    [Fact]
    public async Task Doses_are_shared_by_the_source_and_arrivals_by_size()
    {
        // The young and the old each have 200,000 susceptible.
        const string Request = $$"""
            {
              'model': 'sir',
              'parameters': { 'beta': 0 },
              'time': { 'end': 1 },
              'groups': { {{Ages}}, 'initial': { 'R': [4e5, 0, 0] } },
              'events': [
                { 'time': 1, 'from': 'S', 'to': 'R', 'amount': 1000, 'groups': ['young', 'OLD'] },
                { 'time': 1, 'to': 'I', 'amount': 100 }
              ]
            }
            """;

        var reply = await Simulate(Request);

        Assert.Equal([199_500, 1_200_000, 199_500], reply.NumberOfEach("groups", "series/S/1"));
        Assert.Equal([30, 60, 10], reply.NumberOfEach("groups", "series/I/1"));
    }

    [Fact]
    public async Task Shielding_a_group_protects_its_own_members()
    {
        const string Request = $$"""
            {
              'model': 'sir',
              'parameters': { 'r0': 3 },
              'groups': { {{Ages}}, 'initial': { 'I': [0, 0, 10] } },
              'interventions': [{ 'parameter': 'beta', 'set': 0, 'groups': ['old'] }]
            }
            """;

        var reply = await Simulate(Request);

        Assert.Equal(0, reply.Number("groups/old/summary/attackRate"));
        Assert.InRange(reply.Number("groups/adult/summary/attackRate"), 0.8, 1);
    }

    [Fact]
    public async Task A_derived_total_sums_people_and_takes_ratios_of_totals()
    {
        var sir = await Get("/models/sir");
        var definition = sir["definition"];
        definition["parameters"]["bedShare"] = 0;
        definition["derived"] = Parse("{ 'beds': 'bedShare * I', 'bedsPerHead': 'beds / N' }");
        string request = $$"""
            {
              'definition': {{definition.ToJsonString()}},
              'time': { 'end': 1 },
              'output': { 'series': ['beds', 'bedsPerHead'] },
              'groups': {
                {{Ages}},
                'initial': { 'I': [100, 200, 300] },
                'parameters': { 'bedShare': [0.01, 0.1, 0.5] }
              }
            }
            """;
        const double BedsOfTheOld = 150;
        const double AllBeds = 1 + 20 + BedsOfTheOld;

        var reply = await Simulate(request);

        Assert.Equal(AllBeds, reply.Number("series/beds/0"));
        Assert.Equal(AllBeds / 2e6, reply.Number("series/bedsPerHead/0"));
        Assert.Equal(BedsOfTheOld / 2e5, reply.Number("groups/old/series/bedsPerHead/0"));
    }

    [Fact]
    public async Task A_matrix_that_is_not_reciprocal_names_its_worst_pair()
    {
        const string Request = """
            {
              'model': 'sir',
              'parameters': { 'r0': 2, 'gamma': 0.1 },
              'groups': {
                'names': ['a', 'b', 'c'],
                'population': [100, 100, 0],
                'contacts': [[1, 1, 0], [2, 1, 0], [1, 1, 1]],
                'initial': { 'I': [1, 0, 0] }
              }
            }
            """;

        var reply = await Simulate(Request);

        Assert.Equal(["contacts-not-reciprocal"], reply.Warnings());
        Assert.StartsWith("'b' has 200 contacts with 'a'", reply.Text("warnings/0/message"));
        Assert.Null(reply.At("groups/c/summary/attackRate"));
    }

    [Theory]
    [InlineData("'model': 'sir'", "parameters", "risk per contact")]
    [InlineData("'model': 'malthus'", "groups", "contact()")]
    [InlineData("'model': 'sir', 'population': 5", "population", "groups.population")]
    public async Task What_does_not_go_with_groups_is_refused(string fields, string field, string mention)
    {
        string request = $$"""{ {{fields}}, 'groups': { {{Ages}} } }""";

        await Refuses("/simulate", request, field, mention);
    }

    [Theory]
    [InlineData(Ages + ", 'initial': { 'I': [1] }", "groups.initial.I", "Give 3 values")]
    [InlineData(Ages + ", 'parameters': { 'beta': [1, -1, 1] }", "groups.parameters.beta[1]", "at least 0")]
    [InlineData(
        "'names': ['a', 'a'], 'population': [1, 1], 'contacts': [[1, 1], [1, 1]]",
        "groups.names[1]",
        "already named"
    )]
    [InlineData(
        "'names': ['a', 'b'], 'population': [1, 1], 'contacts': [[1, 1], [1]]",
        "groups.contacts[1]",
        "Give 2 values"
    )]
    public async Task A_fault_in_the_groups_is_reported_at_its_field(string groups, string field, string mention)
    {
        string request = $$"""{ 'model': 'sir', 'groups': { {{groups}} } }""";

        await Refuses("/simulate", request, field, mention);
    }
}
