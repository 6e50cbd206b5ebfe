using System.Net;
using SirService.Api.Examples;
using SirService.Core.Expressions;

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
        string id = Example.All.First(example => example.Route == route).Id;
        Assert.Equal(
            (await RunExample(id)).ToJsonString(),
            (await client.Run($"{{'route': '{route}', 'request': {ExampleRequest(id)} }}")).ToJsonString()
        );
    }

    [Fact]
    public async Task A_batch_keeps_its_order_and_a_bad_item_fails_alone()
    {
        string[] requests =
        [
            .. Enumerable
                .Range(0, 450)
                .Select(i => $"{{'model': 'sir', 'parameters': {{'r0': {i + 1} }}, 'time': {{'end': 1}} }}"),
        ];
        (requests[7], requests[8], requests[449]) = (
            "{'model': 'sirr'}",
            "3",
            "{'model': 'malthus', 'parameters': {'growthRate': 10}}"
        );
        string job = await client.Submit($"{{'route': 'Simulate', 'requests': [{string.Join(',', requests)}]}}");
        var status = await client.Ended(job);
        Assert.Equal("succeeded 447+3/450", status.Progress());

        var items = (await client.Result(job))["items"].AsArray();
        Assert.Equal(Enumerable.Range(0, 450), items.Select(item => (int)item["index"]));
        Assert.All(items.Where(item => item["error"] is null), item =>
            Near.Equal(item.Number("index") + 1, item.Number("result/analysis/r0"))
        );
        Assert.Equal(
            [400, 400, 422],
            items.Where(item => item["result"] is null).Select(item => (int)item.At("error/status"))
        );
        Assert.Contains("no model 'sirr'", items[7].Text("error/errors/model/0"));
        await OpenApiTests.AssertConforms(status, "/jobs/{id}", "get", "200");
        items.RemoveRange(9, 440);
        await OpenApiTests.AssertConforms(items.Parent, "/jobs/{id}/result", "get", "200");
    }

    [Fact]
    public async Task A_job_in_which_nothing_succeeds_has_failed_and_says_why()
    {
        string one =
                await client.Submit(
                    "{'route': '/simulate', 'request': {'model': 'malthus', 'parameters': {'growthRate': 10}}}"
                ),
            batch = await client.Submit("{'route': '/rt', 'requests': [{}]}");
        Assert.Equal(
            ("failed 0+1/1", "failed 0+1/1"),
            ((await client.Ended(one)).Progress(), (await client.Ended(batch)).Progress())
        );
        Assert.Equal("blow-up", (await client.Result(one, 422)).Text("cause"));
        Assert.Equal(400, (await client.Result(batch)).Number("items/0/error/status"));
    }

    [Theory]
    [InlineData("{'request': {}}", "route", "Name the route")]
    [InlineData("{'route': '/simulat', 'request': {}}", "route", "'/simulate'")]
    [InlineData("{'route': '/simulate'}", "request", "or a batch")]
    [InlineData("{'route': '/simulate', 'request': [{}]}", "request", "under requests")]
    [InlineData("{'route': '/simulate', 'requests': []}", "requests", "at least one")]
    [InlineData("{'route': '/simulate', 'request': {}, 'requests': [{}]}", "requests", "not both")]
    [InlineData(
        "{'route': '/simulate', 'request': {'model': 'sir', 'initial': {'X': 1}}}",
        "request.initial.X",
        "no compartment"
    )]
    [InlineData("{'route': '/forecast', 'each': {'column': 'a'}}", "each", "needs a file")]
    [InlineData(
        "{'route': '/ensemble', 'request': {'simulation': {'model': 'sir', 'solver': {'method': 'tau-leap'}}, 'members': 10000001}}",
        "request.members",
        "10000000"
    )]
    [InlineData(
        "{'route': '/ensemble', 'request': {'simulation': {'model': 'sir', 'solver': {'method': 'tau-leap'}, 'time': {'step': 0.01}}, 'members': 1e6}}",
        "request.simulation.output.series",
        "too long"
    )]
    [InlineData(
        "{'route': '/sweep', 'request': {'simulation': {'model': 'sir'}, 'axes': [{'parameter': 'r0', 'from': 1, 'to': 2, 'count': 10000001}]}}",
        "request.axes",
        "10000000"
    )]
    public async Task What_is_wrong_with_the_whole_is_refused_at_once(string job, string field, string mention) =>
        Assert.Contains(mention, (string)(await Post("/jobs", job, 400, client))["errors"][field][0]);

    [Fact]
    public async Task The_members_of_a_batch_count_together() =>
        Assert.Contains(
            "10100000",
            (
                await Post(
                    "/jobs",
                    $"{{'route': '/ensemble', 'requests': [{string.Join(',', Enumerable.Repeat("{'members': 100000}", 101))}]}}",
                    400,
                    client
                )
            ).Text("detail")
        );

    [Fact]
    public async Task Cancelling_frees_the_worker_and_keeps_what_was_finished_until_it_is_removed()
    {
        using var own = new JobService();
        var alone = own.Start(("Jobs:Concurrency", "1"), ("Jobs:MostUnfinished", "1")).CreateClient();

        // Enough items for the first two to share a chunk.
        string job = await alone.Submit(
            $"{{'route': '/simulate', 'requests': [{{'model': 'sir'}}, {string.Join(',', Enumerable.Repeat(Jobs.Endless, 399))}]}}"
        );
        Assert.Equal("running 1+0/400", (await alone.Until(job, status => status.Number("completed") > 0)).Progress());
        await Read(await alone.GetAsync($"{job}/result"), 409);
        await Post("/jobs", "{'route': '/simulate', 'request': {'model': 'sir'}}", 429, alone);

        Assert.Equal("cancelled 1+0/400", (await Read(await alone.DeleteAsync(job))).Progress());
        Assert.Equal("sir", (await alone.Run("{'route': '/simulate', 'request': {'model': 'sir'}}")).Text("model"));
        Assert.Equal("cancelled 1+0/400", (await alone.Result(job)).Progress());
        Assert.Equal("sir", Assert.Single((await alone.Result(job))["items"].AsArray()).Text("result/model"));

        Assert.Equal(HttpStatusCode.NoContent, (await alone.DeleteAsync(job)).StatusCode);
        await Read(await alone.GetAsync(job), 404);
    }

    [Fact]
    public async Task A_job_has_no_time_budget()
    {
        const string Slow = "{'model': 'sir', 'solver': {'method': 'rk4', 'step': 1e-3}}";
        using var own = new JobService();
        var hasty = own.Start(("Limits:BudgetSeconds", "0.001")).CreateClient();
        await Post("/simulate", Slow, 422, hasty);
        Assert.Equal(
            365_000,
            (await hasty.Run($"{{'route': '/simulate', 'requests': [{Slow}]}}")).Number("items/0/result/solver/steps")
        );
    }

    [Fact]
    public async Task An_operator_can_bound_a_step_and_what_a_caller_stores()
    {
        using var own = new JobService();
        var bounded = own.Start(("Jobs:StepMinutes", "0.01"), ("Jobs:MostGigabytes", "1e-9")).CreateClient();
        string request = $"{{'route': '/simulate', 'requests': [{Jobs.Endless}]}}",
            job = await bounded.Submit(request);
        Assert.Equal("budget-spent", (await bounded.Result(job)).Text("items/0/error/cause"));
        Assert.Contains("Delete some", (await Post("/jobs", request, 429, bounded)).Text("detail"));
        await bounded.DeleteAsync(job);
        await bounded.Submit(request);
    }

    [Fact]
    public async Task A_caller_sees_only_their_own_jobs()
    {
        using var own = new JobService();
        var guarded = own.Start(("Access:Keys:a", new('a', 24)), ("Access:Keys:b", new('b', 24)));
        HttpClient As(char key)
        {
            var caller = guarded.CreateClient();
            caller.DefaultRequestHeaders.Add("X-API-Key", new string(key, 24));
            return caller;
        }

        string job = await As('a').Submit("{'route': '/simulate', 'request': {'model': 'sir'}}");
        await As('a').Ended(job);
        foreach (var (caller, status) in new[] { (As('b'), 404), (guarded.CreateClient(), 401) })
        {
            foreach (
                var response in await Task.WhenAll(
                    caller.GetAsync(job),
                    caller.GetAsync($"{job}/result"),
                    caller.DeleteAsync(job)
                )
            )
                await Read(response, status);
        }

        Assert.Equal("sir", (await As('a').Result(job)).Text("model"));
    }

    [Fact]
    public async Task Results_past_the_limit_end_the_job_and_those_before_it_stay()
    {
        using var own = new JobService();
        var small = own.Start(("Limits:JobBytes", "1000"), ("Jobs:Concurrency", "1")).CreateClient();
        string job = await small.Submit(
            "{'route': '/simulate', 'requests': [{'model': 'sir'}, {'model': 'sir'}, {'model': 'sir'}]}"
        );
        var status = await small.Ended(job);
        Assert.Equal(("failed 1+0/3", "too-large"), (status.Progress(), status.Text("error/cause")));
        Assert.Single((await small.Result(job))["items"].AsArray());
    }
}
