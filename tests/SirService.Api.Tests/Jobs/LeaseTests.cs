using Dapper;
using Microsoft.Extensions.DependencyInjection;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Jobs stored by a process that runs none, so that a test can play the worker, or change their rows first.</summary>
public sealed class LeaseTests : IDisposable
{
    private const string Two = "{'route': '/analyze', 'requests': [{'model': 'sir'}, {'model': 'seir'}]}";

    private readonly JobService service = new();
    private readonly HttpClient api;
    private readonly JobDatabase database;
    private readonly ChunkStore store;

    public LeaseTests()
    {
        var started = service.Start(("Jobs:Role", "api"), ("Jobs:KeepHours", "2"));
        (api, database, store) = (
            started.CreateClient(),
            started.Services.GetRequiredService<JobDatabase>(),
            started.Services.GetRequiredService<ChunkStore>()
        );
    }

    [Fact]
    public async Task Only_the_current_holder_of_a_chunk_can_save_and_only_once()
    {
        string job = await api.Submit(Two),
            id = job["/jobs/".Length..];
        var stale = store.Claim(id, 0);
        Assert.Null(store.Claim(id, 0));
        Assert.Equal(0, store.Recover());

        Change("UPDATE job_chunks SET due = 0");
        Assert.Equal(1, store.Recover());
        var current = store.Claim(id, 0);
        Assert.Equal(
            [false, false, true, false],
            [
                store.Renew(stale),
                store.Save(stale, Progress.Done()),
                store.Save(current, Progress.Done()),
                store.Save(current, Progress.Done()),
            ]
        );
        Assert.Equal("running 1+0/2", (await Read(await api.GetAsync(job))).Progress());
    }

    [Fact]
    public async Task An_item_that_keeps_killing_its_worker_fails_alone_and_a_lost_offer_is_made_again()
    {
        string job = await api.Submit(
            $"{{'route': '/analyze', 'requests': [{string.Join(',', Enumerable.Repeat("{'model': 'sir'}", 400))}]}}"
        );
        Change(
            "UPDATE job_chunks SET state = 'running', due = 0, crashes = 4 WHERE number = 1; UPDATE job_chunks SET state = 'offered', due = 0 WHERE number = 0"
        );
        Assert.Equal(404, (int)(await service.Start(("Jobs:Role", "worker")).CreateClient().GetAsync(job)).StatusCode);
        Assert.Equal("succeeded 399+1/400", (await api.Ended(job)).Progress());
        Assert.Contains("workers in a row", (await api.Result(job)).Text("items/2/error/detail"));
    }

    [Fact]
    public async Task A_result_expires_and_its_rows_are_removed()
    {
        string job = await api.Submit(Two);
        await api.DeleteAsync(job);
        Change("UPDATE jobs SET ended = ended - 3600");
        store.RemoveExpired();
        await api.Result(job);

        Change("UPDATE jobs SET ended = ended - 3602");
        await Read(await api.GetAsync($"{job}/result"), 404);
        _ = service.Client;
        await Eventually(() =>
            Task.FromResult(
                database.Run(connection =>
                    connection.ExecuteScalar<int>("SELECT (SELECT count(*) FROM jobs) + count(*) FROM job_pieces")
                ) == 0
            )
        );
    }

    [Fact]
    public async Task A_job_of_a_later_format_is_left_to_its_own_release()
    {
        string job = await api.Submit(Two);
        Change("UPDATE jobs SET format = format + 1");
        Assert.Contains("later release", (await Read(await api.GetAsync(job), 503)).Text("detail"));
        Assert.Empty(store.Unfinished());
        Assert.Null(store.Claim(job["/jobs/".Length..], 0));
    }

    public void Dispose() => service.Dispose();

    private void Change(string sql) => database.Run(connection => connection.Execute(sql));
}
