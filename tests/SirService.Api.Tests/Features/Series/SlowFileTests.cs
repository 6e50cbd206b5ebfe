namespace SirService.Tests;

public sealed class SlowFileTests : IDisposable
{
    private const string GrowthJob = "{ 'route': '/growth', 'request': {} }";

    private readonly JobService service = new();

    [Theory]
    [InlineData("/growth", "{}", "Limits:BudgetSeconds", "0.001")]
    [InlineData("/jobs", GrowthJob, "Jobs:StepMinutes", "1e-5")]
    public async Task Reading_is_stopped_with_advice_about_files(string route, string json, string limit, string value)
    {
        var client = service.Start((limit, value)).CreateClient();
        using var form = new MultipartFormDataContent { { new ByteArrayContent(SlowWorkbook()), "file", "casos" } };
        form.Add(Body(json), "request");

        var problem = await Read(await client.PostAsync(route, form), status: 422);

        Assert.Equal("budget-spent", problem.Text("cause"));
        Assert.StartsWith("Reading the file", problem.Text("detail"));
    }

    public void Dispose() => service.Dispose();

    // A small file with 120 million empty cells, each of which has to be visited.
    private static byte[] SlowWorkbook()
    {
        var empty = Enumerable.Repeat<string[]>([], 60_000);
        string[] wide = [.. Enumerable.Repeat("1", 2000)];
        return XlsFiles.Of([
            ["data", "casos"],
            ["2024-01-01", "3"],
            ["2024-01-02", "5"],
            .. empty,
            wide,
        ]);
    }
}
