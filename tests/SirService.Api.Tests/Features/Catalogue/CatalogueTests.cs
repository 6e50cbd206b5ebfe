namespace SirService.Tests;

public class CatalogueTests
{
    private const double DefaultPopulation = 1000;

    [Fact]
    public async Task Every_built_in_definition_gives_the_same_run_when_posted_back()
    {
        foreach (string id in await ModelIds())
        {
            var model = await Get($"/models/{id}");

            var builtIn = await SimulateModel(id);
            var postedBack = await SimulateDefinition(model["definition"]);

            Assert.True(JsonNode.DeepEquals(builtIn["series"], postedBack["series"]), id);
        }
    }

    [Fact]
    public async Task Every_built_in_models_equations_give_the_same_run_as_its_flows()
    {
        foreach (string id in await ModelIds())
        {
            var model = await Get($"/models/{id}");
            var definition = model["definition"].AsObject();
            definition.Remove("flows");
            definition["equations"] = model["equations"].DeepClone();

            var builtIn = await SimulateModel(id);
            var asEquations = await SimulateDefinition(definition);

            foreach (string name in builtIn.Keys("series"))
            {
                string path = $"series/{name}";
                Near.Series(builtIn.Numbers(path), asEquations.Numbers(path), DefaultPopulation);
            }

            if (builtIn["rt"] is not null)
                Near.Series(builtIn.Numbers("rt"), asEquations.Numbers("rt"), population: 1);
        }
    }

    [Fact]
    public async Task Validation_gives_the_position_of_a_fault()
    {
        const string Definition = "{ 'compartments': ['y'], 'flows': [{ 'to': 'y', 'rate': '2 * (y + ' }] }";

        await Refuses("/models/validate", Definition, field: "flows[0].rate", mention: "position 10");
    }

    [Fact]
    public async Task Validation_gives_the_equations_of_a_sound_definition()
    {
        const string Definition = """
            {
              'compartments': ['y'],
              'flows': [{ 'from': 'y', 'rate': 'y + 1' }, { 'to': 'y', 'rate': '2 * (y + 1)' }]
            }
            """;

        var reply = await Post("/models/validate", Definition);

        Assert.Equal("-(y + 1) + 2 * (y + 1)", reply.Text("equations/y"));
    }

    private static async Task<IEnumerable<string>> ModelIds()
    {
        var reply = await Get("/models");
        var models = reply.AsArray();
        Assert.Equal(11, models.Count);
        return models.Select(model => model.Text("id"));
    }

    private static Task<JsonNode> SimulateModel(string id) => Simulate($$"""{ 'model': '{{id}}' }""");

    private static Task<JsonNode> SimulateDefinition(JsonNode definition) =>
        Simulate($$"""{ 'definition': {{definition.ToJsonString()}} }""");
}
