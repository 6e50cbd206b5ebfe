using Dapper;

namespace SirService.Tests;

public class KilledWorkerTests
{
    [SkippableFact]
    public async Task Two_workers_on_PostgreSQL_finish_a_job_when_the_API_and_one_of_them_are_killed()
    {
        using var postgres = new Postgres();
        using var api = await ServiceProcess.StartAsync(postgres.Setting, ("Jobs:Role", "api"));
        string job = await InterruptedJob.Submit(api.Client);
        api.Kill();
        postgres.Execute("UPDATE job_chunks SET state = 'held'");
        using var doomed = await StartWorker(postgres);
        using var survivor = await StartWorker(postgres);

        await KillWithAChunk(doomed, postgres);

        await using var nextApi = Start(postgres.Setting, ("Jobs:Role", "api"));
        await InterruptedJob.AssertFinishes(nextApi.CreateClient(), job);
        await Eventually(() => survivor.Log.Contains("lost their worker"));
    }

    private static Task<ServiceProcess> StartWorker(Postgres postgres) =>
        ServiceProcess.StartAsync([postgres.Setting, ("Jobs:Role", "worker"), .. InterruptedJob.OneAtATime]);

    /// <summary>No part can be saved meanwhile, so a worker that has taken one still holds it when it dies.</summary>
    private static async Task KillWithAChunk(ServiceProcess worker, Postgres postgres)
    {
        const string CountRunning = "SELECT count(*) FROM job_chunks WHERE state = 'running'";
        await using var database = postgres.Connect();
        await database.OpenAsync();
        await using var transaction = await database.BeginTransactionAsync();
        await database.ExecuteAsync("LOCK TABLE job_pieces IN EXCLUSIVE MODE");
        postgres.Execute(InterruptedJob.ReleaseParts);

        // Each of the two workers runs one chunk at a time.
        await Eventually(async () => await database.ExecuteScalarAsync<int>(CountRunning) == 2);
        worker.Kill();
    }
}
