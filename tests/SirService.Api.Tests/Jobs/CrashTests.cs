using Dapper;
using Npgsql;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Real processes, killed midway.</summary>
public class CrashTests
{
    // In 10 parts, each long enough to be caught running.
    private const string Job = """
        {'route': '/ensemble', 'request': {'members': 33000, 'simulation': {'model': 'sir', 'population': 400, 'time': {'end': 200, 'step': 20}, 'solver': {'method': 'gillespie'}}}}
        """;

    private static readonly (string, string)[] OneAtATime = [("Jobs:Concurrency", "1"), ("Jobs:Threads", "1")];

    private static readonly Lazy<Task<string>> Undisturbed = new(async () =>
    {
        using var service = new JobService();
        return (await service.Client.Run(Job)).ToJsonString();
    });

    [Fact]
    public async Task The_single_service_finishes_a_job_after_kill_9()
    {
        using var folder = new TempFolder();
        using var first = await ServiceProcess.StartAsync([("Jobs:Folder", folder.Path), .. OneAtATime]);
        string job = await first.Client.Submit(Job);
        Assert.Equal(
            "running",
            (await first.Client.Until(job, status => status.Number("completed") > 0)).Text("state")
        );
        first.Kill();

        using var second = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        await AssertFinishes(second.Client, job);
    }

    [SkippableFact]
    public async Task Two_workers_on_PostgreSQL_finish_a_job_when_the_API_and_one_of_them_are_killed()
    {
        using var postgres = new Postgres();
        using var api = await ServiceProcess.StartAsync(postgres.Setting, ("Jobs:Role", "api"));
        using var doomed = await ServiceProcess.StartAsync([postgres.Setting, ("Jobs:Role", "worker"), .. OneAtATime]);
        using var survivor = await ServiceProcess.StartAsync([
            postgres.Setting,
            ("Jobs:Role", "worker"),
            .. OneAtATime,
        ]);
        await using var database = new NpgsqlConnection(postgres.Setting.Value + ";Pooling=false");
        string job = await api.Client.Submit(Job);
        api.Kill();

        // Each worker runs one chunk at a time. The doomed one is frozen for the count, so that it dies holding one.
        await Eventually(async () =>
        {
            await ServiceProcess.Signal(doomed.Process, "STOP");
            await Task.Delay(100);
            if (await database.ExecuteScalarAsync<int>("SELECT count(*) FROM job_chunks WHERE state = 'running'") == 2)
                return true;
            await ServiceProcess.Signal(doomed.Process, "CONT");
            return false;
        });
        doomed.Kill();

        await using var another = Start(postgres.Setting, ("Jobs:Role", "api"));
        await AssertFinishes(another.CreateClient(), job);
        await Eventually(() => Task.FromResult(survivor.Log.Contains("lost their worker")));
    }

    [SkippableFact]
    public async Task A_job_outlasts_a_crash_of_PostgreSQL_and_other_routes_never_notice()
    {
        using var postgres = new Postgres();
        await using var service = Start([postgres.Setting, .. OneAtATime]);
        var client = service.CreateClient();
        string job = await client.Submit(Job);
        Assert.Equal("running", (await client.Until(job, status => status.Number("completed") > 0)).Text("state"));

        postgres.Crash();
        Assert.Contains("database", (await Read(await client.GetAsync(job), 503)).Text("detail"));
        await Post("/simulate", "{'model': 'sir'}", client: client);
        postgres.Start();
        await AssertFinishes(client, job);
    }

    [SkippableFact]
    public async Task A_worker_that_freezes_while_it_saves_loses_its_locks()
    {
        using var postgres = new Postgres();
        await using var api = Start(postgres.Setting, ("Jobs:Role", "api"));
        string job = await api.CreateClient().Submit("{'route': '/analyze', 'request': {'model': 'sir'}}");

        using var frozen = new PostgresDatabase(postgres.Setting.Value);
        using SemaphoreSlim locked = new(0),
            thawed = new(0);
        var saving = OwnThread.Run(
            () =>
                frozen.Transact(transaction =>
                {
                    transaction.Execute("UPDATE jobs SET completed = 7; UPDATE job_chunks SET done = 7", new { });
                    locked.Release();
                    return thawed.Wait(TimeSpan.FromMinutes(6));
                }),
            default
        );
        await locked.WaitAsync();

        await using var worker = Start(postgres.Setting);
        Assert.Equal("succeeded 1+0/1", (await worker.CreateClient().Ended(job)).Progress());
        thawed.Release();
        await Assert.ThrowsAnyAsync<NpgsqlException>(() => saving);
    }

    private static async Task AssertFinishes(HttpClient client, string job)
    {
        Assert.Equal("succeeded 11+0/11", (await client.Ended(job)).Progress());
        Assert.Equal(await Undisturbed.Value, (await client.Result(job)).ToJsonString());
    }
}
