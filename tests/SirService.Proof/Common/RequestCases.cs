using System.Text;

namespace SirService.Tests;

/// <summary>The service's own examples with a few things changed, sent to their routes or as jobs.</summary>
internal sealed class RequestCases(ILookup<string, string> examplesByRoute)
{
    // Few, so that an ensemble is quick.
    private const int Members = 16;

    private static readonly string[] FormatQueries =
    [
        "?format=csv&locale=pt-BR",
        "?format=svg",
        "?format=svg&scale=log",
        "?format=svg&phase=S,I",
        "?format=xlsx",
    ];

    private readonly string[] routes = [.. examplesByRoute.Select(examples => examples.Key)];

    public FuzzCase Make(Random random)
    {
        string route = random.Pick(routes);
        string body = MutatedExample(route, random).ToJsonString();
        string query = random.OneIn(5) ? random.Pick(FormatQueries) : "";
        HttpContent content = random.OneIn(10)
            ? new ByteArrayContent(Mutations.Bytes(Encoding.UTF8.GetBytes(body), random))
            : new StringContent(body);
        return new FuzzCase(Kind: route, route + query, content);
    }

    public FuzzCase MakeJob(Random random)
    {
        string route = random.Pick(routes);
        var job = new JsonObject { ["route"] = route };
        if (random.OneIn(2))
            job["request"] = Example(route, random);
        else
            job["requests"] = new JsonArray(MutatedExample(route, random), Example(route, random));

        string body = JsonMutations.Mutate(job, random).ToJsonString();
        return new FuzzCase(Kind: "/jobs", Route: "/jobs", new StringContent(body));
    }

    private JsonNode MutatedExample(string route, Random random) =>
        JsonMutations.Mutate(Example(route, random), random);

    private JsonNode Example(string route, Random random)
    {
        var request = JsonNode.Parse(random.Pick([.. examplesByRoute[route]]));
        if (request["members"] is not null)
            request["members"] = Members;
        return request;
    }
}
