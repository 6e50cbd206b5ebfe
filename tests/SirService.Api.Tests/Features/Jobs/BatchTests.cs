using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class BatchTests(JobService service) : IClassFixture<JobService>
{
    private readonly HttpClient client = service.Client;

    [Fact]
    public async Task A_batch_keeps_its_order_and_a_bad_item_fails_alone()
    {
        // Enough for items to share chunks.
        const int Count = 450;
        string[] requests = [.. Enumerable.Range(1, Count).Select(OneDayAtR0)];
        requests[7] = "{ 'model': 'sirr' }";
        requests[8] = "3";
        requests[^1] = Simulations.BlowUp;

        // A route may be named without its slash, and in any case.
        string job = await client.Submit(Batch("Simulate", requests));
        var status = await client.Ended(job);
        var result = await client.Result(job);

        Assert.Equal("succeeded 447+3/450", status.Progress());
        var items = result.Items("items");
        Assert.Equal(Enumerable.Range(0, Count), items.Select(item => (int)item["index"]));

        var succeeded = items.Where(item => item["error"] is null);
        Assert.All(succeeded, item => Near.Equal(item.Number("index") + 1, item.Number("result/analysis/r0")));

        var failed = items.Where(item => item["result"] is null);
        Assert.Equal([400, 400, 422], failed.Select(item => (int)item.At("error/status")));
        Assert.Contains("no model 'sirr'", items[7].Text("error/errors/model/0"));

        // The validator is slow, so it gets only the first nine items and the last, which include all that failed.
        items.RemoveRange(9, Count - 10);
        await OpenApiDocument.AssertReplyConforms(status, "/jobs/{id}", "get");
        await OpenApiDocument.AssertReplyConforms(result, "/jobs/{id}/result", "get");
    }

    [Fact]
    public async Task A_batch_in_which_nothing_succeeds_has_failed_and_says_why()
    {
        string job = await client.Submit(Batch("/rt", "{}"));

        var status = await client.Ended(job);
        var result = await client.Result(job);

        Assert.Equal("failed 0+1/1", status.Progress());
        Assert.Equal(400, result.Number("items/0/error/status"));
    }

    private static string OneDayAtR0(int r0) =>
        $$"""{ 'model': 'sir', 'parameters': { 'r0': {{r0}} }, 'time': { 'end': 1 } }""";
}
