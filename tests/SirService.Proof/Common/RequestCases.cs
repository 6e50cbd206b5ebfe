using System.Text;

namespace SirService.Tests;

/// <summary>The service's own examples with a few things changed, sent to their routes or as jobs.</summary>
internal sealed class RequestCases(ILookup<string, string> examplesByRoute)
{
    // Few, so that an ensemble is quick.
    private const int Members = 16;

    private readonly string[] routes = [.. examplesByRoute.Select(examples => examples.Key)];

    /// <summary>Fields that few examples have. They get cases of their own, and are counted.</summary>
    public static string[] RareFields { get; } =
    ["disease", "mildest", "movement", "settings", "stages", "tables", "thresholds"];

    public FuzzCase Make(Random random)
    {
        string route = random.Pick(routes);
        return Mutated(route, Example(route, random), random);
    }

    public FuzzCase MakeWithRareField(Random random)
    {
        string field = random.Pick(RareFields);
        var candidates =
            from examples in examplesByRoute
            from example in examples
            where Has(example, field)
            select (examples.Key, example);

        var (route, request) = random.Pick([.. candidates]);
        return Mutated(route, WithFewMembers(request), random);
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
        return new FuzzCase(["/jobs"], "/jobs", new StringContent(body));
    }

    private static bool Has(string request, string field) =>
        request.Contains($"\"{field}\":", StringComparison.Ordinal);

    private static FuzzCase Mutated(string route, JsonNode request, Random random)
    {
        string body = JsonMutations.Mutate(request, random).ToJsonString();
        HttpContent content = random.OneIn(10)
            ? new ByteArrayContent(Mutations.Bytes(Encoding.UTF8.GetBytes(body), random))
            : new StringContent(body);
        var fields = RareFields.Where(field => Has(body, field)).Select(field => $"field: {field}");
        return new FuzzCase([route, .. fields], route, content);
    }

    private static JsonNode WithFewMembers(string example)
    {
        var request = JsonNode.Parse(example);
        if (request["members"] is not null)
            request["members"] = Members;
        return request;
    }

    private JsonNode MutatedExample(string route, Random random) =>
        JsonMutations.Mutate(Example(route, random), random);

    private JsonNode Example(string route, Random random) => WithFewMembers(random.Pick([.. examplesByRoute[route]]));
}
