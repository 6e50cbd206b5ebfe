using SirService.Jobs.Storage;

namespace SirService.Tests;

public class CacheKeyTests
{
    private const string Miss = "SirService; fwd=miss";
    private const string Hit = "SirService; hit";

    private const string BuiltIn = """
        {
          'model': 'sir',
          'parameters': { 'transmissionRate': 0.511, 'recoveryRate': 0.25 },
          'initial': { 'S': 99, 'I': 1 }
        }
        """;

    private const string BuiltInReworded = """
        {
          'population': 100.0,
          'initial': { 'i': 1 },
          'time': { 'end': 365 },
          'parameters': { 'infectiousPeriod': 4, 'Beta': 5.11e-1 },
          'model': 'SIR'
        }
        """;

    private const string Defined = """
        {
          'definition': { 'compartments': ['y'], 'parameters': { 'a': 1, 'b': 2 }, 'equations': { 'y': 'a-b*y*1.50' } },
          'initial': { 'y': 7 }
        }
        """;

    private const string DefinedReworded = """
        {
          'definition': {
            'equations': { 'y': 'a - (b * y * 1.5)' },
            'parameters': { 'b': 2, 'a': 1 },
            'compartments': ['y'],
            'initial': { 'y': 7 }
          }
        }
        """;

    private static readonly string[] FieldsThatChangeTheReply =
    [
        "'parameters': { 'beta': 0.3 }",
        "'population': 1001",
        "'time': { 'startDate': '2020-01-01' }",
        "'time': { 'step': 2 }",
        "'output': { 'precision': 9 }",
        "'output': { 'series': ['I'] }",
        "'output': { 'flows': ['recovery'] }",
        "'solver': { 'method': 'rk4' }",
        "'solver': { 'relativeTolerance': 1e-5 }",
        "'events': [{ 'time': 1, 'to': 'I', 'amount': 1 }]",
        "'events': [{ 'time': 1, 'to': 'I', 'amount': 1, 'every': 1 }]",
        "'interventions': [{ 'parameter': 'beta', 'set': 0.1 }]",
        "'interventions': [{ 'parameter': 'beta', 'multiply': 0.1 }]",
        "'interventions': [{ 'parameter': 'r0', 'set': 0.1 }]",
        "'interventions': [{ 'parameter': 'beta', 'set': 0.1, 'name': 'a' }]",
        "'interventions': [{ 'parameter': 'beta', 'set': 0.1, 'when': 'I > 5' }]",
        "'interventions': [{ 'parameter': 'beta', 'set': 0.1, 'until': 'I > 5' }]",
        "'interventions': [{ 'parameter': 'beta', 'set': 0.1, 'when': '1 < 2' }]",
    ];

    [Theory]
    [InlineData(BuiltIn, BuiltInReworded)]
    [InlineData(Defined, DefinedReworded)]
    public async Task Requests_that_mean_the_same_share_an_entry(string request, string reworded)
    {
        var computed = await Send("/simulate", request);
        var found = await Send("/simulate", reworded);
        var repeated = await Send("/simulate", reworded);

        Assert.Equal(Miss, computed.Status);
        Assert.Equal(new CacheHeaders(Hit, computed.Tag), found);
        Assert.Equal(new CacheHeaders(Hit, computed.Tag), repeated);
    }

    [Fact]
    public async Task Whatever_changes_the_reply_changes_the_key()
    {
        List<CacheHeaders> replies =
        [
            await Send("/simulate", Simulations.Sir),
            await Send("/analyze", Simulations.Sir),
        ];
        foreach (string field in FieldsThatChangeTheReply)
            replies.Add(await Send("/simulate", $$"""{ 'model': 'sir', {{field}} }"""));

        Assert.Distinct(replies.Select(reply => reply.Tag));
    }

    private static async Task<CacheHeaders> Send(string route, string request)
    {
        using var response = await Client.PostAsync(route, Body(request));
        return new(response.Headers.GetValues("Cache-Status").Single(), response.Headers.ETag.Tag);
    }

    private sealed record CacheHeaders(string Status, string Tag);
}
