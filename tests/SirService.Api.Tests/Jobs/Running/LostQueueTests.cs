using Dapper;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class LostQueueTests
{
    private static readonly string Job = OneRequest("/analyze", Simulations.Sir);

    [Fact]
    public async Task The_queue_is_refilled_from_the_jobs_whatever_an_earlier_release_left()
    {
        using var jobs = new IdleJobs();
        string job = await jobs.Client.Submit(Job);
        jobs.Execute("UPDATE job_chunks SET state = 'offered', due = unixepoch() + 86400");
        await File.WriteAllTextAsync(Path.Combine(jobs.Instances.Folder, "queue.db"), "This is no database.");

        var status = await jobs.Instances.Client.Ended(job);

        Assert.Equal("succeeded 1+0/1", status.Progress());
    }

    [SkippableTheory]
    [InlineData("SCHEMA hangfire")]
    [InlineData("TABLE hangfire.jobqueue")]
    public async Task A_queue_that_was_dropped_in_whole_or_in_part_is_made_again(string dropped)
    {
        using var postgres = new Postgres();
        await using var service = Start(postgres.Setting);
        var client = service.CreateClient();
        await client.Run(Job);

        await using var connection = postgres.Connect();
        await Eventually(() => TryDrop(connection, dropped));
        var status = await client.Ended(await client.Submit(Job));

        Assert.Equal("succeeded 1+0/1", status.Progress());
    }

    [Theory]
    [InlineData("both", 200)]
    [InlineData("worker", 503)]
    public async Task A_stall_shows_in_health_and_metrics_until_it_is_over(string role, int status)
    {
        using var jobs = new IdleJobs();
        await jobs.Client.Submit(Job);

        // A process of its own, since the services in this one all report to the same gauge.
        using var service = await ServiceProcess.StartAsync(
            ("Jobs:Folder", jobs.Instances.Folder),
            ("Jobs:Role", role)
        );
        var client = service.Client;

        jobs.Execute("ALTER TABLE job_chunks RENAME COLUMN crashes TO hidden");
        await Eventually(async () => (await Readiness(client)).Contains("stalled"));
        await Get("/health/ready", status, client);
        Assert.Matches(@"(?m)^sir_jobs_stalled\S* 1\b", await client.GetStringAsync("/metrics"));

        jobs.Execute("ALTER TABLE job_chunks RENAME COLUMN hidden TO crashes");
        await Eventually(async () => await Readiness(client) == """{"status":"ok"}""");
    }

    [SkippableTheory]
    [InlineData("CREATE SCHEMA hangfire", 0)]
    [InlineData("CREATE SCHEMA hangfire; CREATE TABLE hangfire.job (id int)", 1)]
    public async Task At_the_start_only_a_schema_with_some_of_the_tables_is_set_aside(string prepare, int setAside)
    {
        const string CountSetAside = "SELECT count(*) FROM pg_namespace WHERE nspname LIKE 'hangfire_damaged%'";
        using var postgres = new Postgres();
        postgres.Execute(prepare);
        await using var service = Start(postgres.Setting);
        var client = service.CreateClient();

        var status = await client.Ended(await client.Submit(Job));

        await using var connection = postgres.Connect();
        Assert.Equal("succeeded 1+0/1", status.Progress());
        Assert.Equal(setAside, connection.ExecuteScalar<int>(CountSetAside));
    }

    private static async Task<string> Readiness(HttpClient client)
    {
        using var response = await client.GetAsync("/health/ready");
        return await response.Content.ReadAsStringAsync();
    }

    private static bool TryDrop(Npgsql.NpgsqlConnection connection, string dropped)
    {
        try
        {
            connection.Execute($"DROP {dropped} CASCADE");
            return true;
        }
        catch (Npgsql.PostgresException failure) when (failure.IsTransient)
        {
            // It met a worker in a deadlock.
            return false;
        }
    }
}
