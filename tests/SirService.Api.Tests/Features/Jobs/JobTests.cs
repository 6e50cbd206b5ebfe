using System.Net;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class JobTests(JobService service) : IClassFixture<JobService>
{
    private readonly HttpClient client = service.Client;

    [Theory]
    [InlineData("/simulate")]
    [InlineData("/analyze")]
    [InlineData("/compare")]
    [InlineData("/sweep")]
    [InlineData("/ensemble")]
    [InlineData("/fit")]
    [InlineData("/rt")]
    [InlineData("/growth")]
    [InlineData("/forecast")]
    public async Task One_request_gives_its_routes_own_reply(string route)
    {
        string example = ExampleIds.First(id => ExampleRoute(id) == route);
        var direct = await RunExample(example);

        var result = await client.Run(OneRequest(route, ExampleRequest(example).ToJsonString()));

        Assert.Equal(direct.ToJsonString(), result.ToJsonString());
    }

    [Fact]
    public async Task A_job_whose_one_request_fails_has_failed_and_says_why()
    {
        string job = await client.Submit(OneRequest("/simulate", Simulations.BlowUp));

        var status = await client.Ended(job);
        var problem = await client.Result(job, status: 422);

        Assert.Equal("failed 0+1/1", status.Progress());
        Assert.Equal("blow-up", problem.Text("cause"));
    }

    [Fact]
    public async Task Cancelling_frees_the_worker_and_keeps_what_was_finished_until_it_is_removed()
    {
        using var own = new JobService();
        var oneWorker = own.Start(("Jobs:Concurrency", "1"), ("Jobs:MostUnfinished", "1")).CreateClient();
        string shortJob = OneRequest("/simulate", Simulations.Sir);

        // Enough items for the first two to share a chunk.
        string[] requests = [Simulations.Sir, .. Enumerable.Repeat(Simulations.Endless, 399)];
        string job = await oneWorker.Submit(Batch("/simulate", requests));

        // While it runs it has no result, and takes the caller's only place.
        var running = await oneWorker.PartlyDone(job);
        Assert.Equal("running 1+0/400", running.Progress());
        await Get($"{job}/result", status: 409, oneWorker);
        await Post("/jobs", shortJob, status: 429, oneWorker);

        // The first DELETE cancels it.
        using var cancellation = await oneWorker.DeleteAsync(job);
        var cancelled = await Read(cancellation);
        Assert.Equal("cancelled 1+0/400", cancelled.Progress());

        var next = await oneWorker.Run(shortJob);
        Assert.Equal("sir", next.Text("model"));

        var kept = await oneWorker.Result(job);
        Assert.Equal("cancelled 1+0/400", kept.Progress());
        var finishedItem = Assert.Single(kept.Items("items"));
        Assert.Equal("sir", finishedItem.Text("result/model"));

        // The second removes it.
        using var removal = await oneWorker.DeleteAsync(job);
        Assert.Equal(HttpStatusCode.NoContent, removal.StatusCode);
        await Get(job, status: 404, oneWorker);
    }

    [Fact]
    public async Task A_caller_sees_only_their_own_jobs()
    {
        string ownersKey = new('a', 24);
        string strangersKey = new('b', 24);
        using var own = new JobService();
        var guarded = own.Start(("Access:Keys:a", ownersKey), ("Access:Keys:b", strangersKey));
        var owner = guarded.CreateClient();
        owner.DefaultRequestHeaders.Add("X-API-Key", ownersKey);
        var stranger = guarded.CreateClient();
        stranger.DefaultRequestHeaders.Add("X-API-Key", strangersKey);
        var anonymous = guarded.CreateClient();

        string job = await owner.Submit(OneRequest("/simulate", Simulations.Sir));
        await owner.Ended(job);

        await AssertCannotReach(stranger, job, status: 404);
        await AssertCannotReach(anonymous, job, status: 401);
        var result = await owner.Result(job);
        Assert.Equal("sir", result.Text("model"));
    }

    private static async Task AssertCannotReach(HttpClient caller, string job, int status)
    {
        await Get(job, status, caller);
        await Get($"{job}/result", status, caller);
        using var deletion = await caller.DeleteAsync(job);
        await Read(deletion, status);
    }
}
