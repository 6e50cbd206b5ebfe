using System.Net;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class TurnTests
{
    private const string GreedyKey = "the-key-of-the-greedy-0123456789";
    private const string ModestKey = "the-key-of-the-modest-0123456789";

    private static readonly (string, string)[] Keys = [("Access:Keys:a", GreedyKey), ("Access:Keys:b", ModestKey)];

    [Fact]
    public async Task Endless_jobs_give_way_to_another_caller()
    {
        using var service = new JobService();

        await AssertGivesWay(service.Start(Keys));
    }

    [SkippableFact]
    public async Task Endless_jobs_give_way_on_PostgreSQL_too()
    {
        using var postgres = new Postgres();
        await using var service = Start([postgres.Setting, .. Keys]);

        await AssertGivesWay(service);
    }

    [Fact]
    public async Task In_an_open_service_endless_jobs_give_way_to_another_address()
    {
        using var jobs = new JobService();
        var server = jobs.Start().Server;

        await AssertGivesWay(greedy: ClientAt(server, "198.51.100.1"), modest: ClientAt(server, "198.51.100.2"));
    }

    [Fact]
    public async Task A_caller_is_served_while_each_worker_holds_another_callers_only_job()
    {
        using var jobs = new JobService();
        var server = jobs.Start().Server;
        var modest = ClientAt(server, "198.51.100.3");
        List<string> endless = [];
        foreach (string address in (string[])["198.51.100.1", "198.51.100.2"])
        {
            string job = await ClientAt(server, address).Submit(OneRequest("/simulate", Simulations.Endless));
            await modest.Until(job, status => status.Text("state") == "running");
            endless.Add(job);
        }

        var result = await modest.Run(Batch("/analyze", Enumerable.Repeat(Simulations.Sir, 3)));

        Assert.Equal("succeeded 3+0/3", result.Progress());
        foreach (string job in endless)
        {
            Assert.Equal("running", (await Get(job, client: modest)).Text("state"));
            await modest.DeleteAsync(job);
        }
    }

    [Fact]
    public async Task An_address_is_forgotten_when_its_job_ends()
    {
        using var jobs = new IdleJobs();
        string job = await jobs.Client.Submit(OneRequest("/analyze", Simulations.Sir));
        Assert.Equal(1, jobs.CountRows("jobs WHERE sender IS NOT NULL"));

        await jobs.Client.DeleteAsync(job);

        Assert.Equal(1, jobs.CountRows("jobs WHERE sender IS NULL"));
    }

    private static Task AssertGivesWay(WebApplicationFactory<Program> service) =>
        AssertGivesWay(ClientOf(service, GreedyKey), ClientOf(service, ModestKey));

    private static async Task AssertGivesWay(HttpClient greedy, HttpClient modest)
    {
        string endless = OneRequest("/simulate", Simulations.Endless);
        string[] running = [await greedy.Submit(endless), await greedy.Submit(endless)];
        foreach (string job in running)
            await greedy.Until(job, status => status.Text("state") == "running");
        string queued = await greedy.Submit(endless);

        var result = await modest.Run(Batch("/analyze", Enumerable.Repeat(Simulations.Sir, 3)));

        Assert.Equal("succeeded 3+0/3", result.Progress());
        foreach (string job in running.Prepend(queued))
        {
            Assert.Null((await Get(job, client: greedy))["expires"]);
            await greedy.DeleteAsync(job);
        }
    }

    private static HttpClient ClientAt(TestServer server, string address)
    {
        var handler = server.CreateHandler(context => context.Connection.RemoteIpAddress = IPAddress.Parse(address));
        return new(handler) { BaseAddress = server.BaseAddress };
    }

    private static HttpClient ClientOf(WebApplicationFactory<Program> service, string key)
    {
        var client = service.CreateClient();
        client.DefaultRequestHeaders.Add("X-API-Key", key);
        return client;
    }
}
