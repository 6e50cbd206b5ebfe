namespace SirService.Tests;

/// <summary>A request to fit the model of <see cref="Outbreaks.Seir"/> to one series of cases.</summary>
/// <param name="Series">The fields of the observation that hold its data.</param>
internal sealed record SeirFit(string Series)
{
    public const string R0 = "{ 'parameter': 'r0' }";
    public const string FirstCases = "{ 'initial': 'I' }";

    /// <summary>120 days of cases at an R0 of 2.5, without noise.</summary>
    public static double[] SteadyCases { get; } = Outbreaks.Seir(days: 120, _ => 2.5);

    public string[] Estimate { get; init; } = [R0];

    public string Measure { get; init; } = "count";

    /// <summary>The fields of the simulation that say who is in it.</summary>
    public string People { get; init; } = "'population': 1e6, 'initial': { 'I': 20 }";

    public string Intervention { get; init; }

    /// <summary>One more field of the request, such as its horizon.</summary>
    public string Option { get; init; }

    public Task<JsonNode> Run()
    {
        string interventions = Intervention is null ? "" : $"'interventions': [{Intervention}],";
        string option = Option is null ? "" : $"{Option},";
        string estimate = string.Join(", ", Estimate);
        string request = $$"""
            {
              {{option}}
              'simulation': {
                'model': 'seir',
                'parameters': { 'latentPeriod': 3, 'infectiousPeriod': 5 },
                {{interventions}}
                {{People}}
              },
              'observations': [{ 'target': 'incidence', 'measure': '{{Measure}}', {{Series}} }],
              'estimate': [{{estimate}}]
            }
            """;
        return Post("/fit", request);
    }
}
