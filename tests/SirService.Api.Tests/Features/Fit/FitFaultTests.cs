namespace SirService.Tests;

public class FitFaultTests
{
    [Theory]
    [InlineData("'times': [1, 2, 3], 'values': [1, 2, 3]", "observations[0].measure", "level")]
    [InlineData("'measure': 'count', 'times': [1, 2, 3], 'values': [1, 2, 3]", "observations[0].measure", "incidence")]
    [InlineData("'measure': 'level', 'times': [1, 2, 3], 'values': [1, 2]", "observations[0].values", "3")]
    [InlineData("'measure': 'level', 'times': [1], 'values': [1]", "observations", "at least 2")]
    public Task A_wrong_observation_names_its_field(string observation, string field, string mention) =>
        Refuses("/fit", Request(observation, parameter: "r0"), field, mention);

    [Fact]
    public async Task A_misspelt_parameter_gets_the_nearest_name()
    {
        const string Observation = "'measure': 'level', 'times': [1, 2, 3], 'values': [1, 2, 3]";
        string request = Request(Observation, parameter: "recoveryrat");

        await Refuses("/fit", request, field: "estimate[0].parameter", mention: "recoveryRate");
    }

    private static string Request(string observation, string parameter)
    {
        return $$"""
            {
              'simulation': { 'model': 'sir' },
              'observations': [{ 'target': 'I', {{observation}} }],
              'estimate': [{ 'parameter': '{{parameter}}' }]
            }
            """;
    }
}
