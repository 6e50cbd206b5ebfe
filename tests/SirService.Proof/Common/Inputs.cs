namespace SirService.Tests;

/// <summary>
/// Makes expressions, files and requests: sound ones, and sound ones with a few things changed.
/// A case is its sequence of random draws, so to add, drop or reorder a draw gives other cases.
/// </summary>
internal sealed class Inputs(RequestCases requests, FileCases files)
{
    /// <summary>Starts from the service's own examples, and a workbook that it wrote.</summary>
    public static async Task<Inputs> FromAsync(HttpClient client)
    {
        byte[] workbook = await WorkbookAsync(client);
        var examples = await ExamplesByRouteAsync(client);
        return new Inputs(new RequestCases(examples), new FileCases(workbook));
    }

    public FuzzCase Make(Random random) => ReplyForms.Vary(MakePlain(random), random);

    private static async Task<byte[]> WorkbookAsync(HttpClient client)
    {
        var request = new StringContent("""{"model": "sir", "time": {"end": 20, "startDate": "2024-01-01"}}""");
        using var response = await client.PostAsync("/simulate?format=xlsx", request);
        response.EnsureSuccessStatusCode();
        return await response.Content.ReadAsByteArrayAsync();
    }

    private static async Task<ILookup<string, string>> ExamplesByRouteAsync(HttpClient client)
    {
        var examples = JsonNode.Parse(await client.GetStringAsync("/examples")).AsArray();
        return examples.ToLookup(example => (string)example["route"], example => example["request"].ToJsonString());
    }

    private FuzzCase MakePlain(Random random)
    {
        int percentile = random.Next(100);
        return percentile switch
        {
            < 12 => ExpressionCases.Make(random),
            < 55 => files.Make(random),
            < 57 => requests.MakeJob(random),
            < 62 => LookupCases.Make(random),
            < 70 => requests.MakeWithRareField(random),
            _ => requests.Make(random),
        };
    }
}
