using Dapper;

namespace SirService.Tests;

public class KilledWorkerTests
{
    // Time for a statement that the worker had already sent to take effect.
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(100);

    [SkippableFact]
    public async Task Two_workers_on_PostgreSQL_finish_a_job_when_the_API_and_one_of_them_are_killed()
    {
        Installed.RequirePosix("It freezes a worker with SIGSTOP.");
        using var postgres = new Postgres();
        using var api = await ServiceProcess.StartAsync(postgres.Setting, ("Jobs:Role", "api"));
        using var doomed = await StartWorker(postgres);
        using var survivor = await StartWorker(postgres);
        string job = await InterruptedJob.Submit(api.Client);

        api.Kill();
        await Eventually(() => TryFreezeWithAChunk(doomed, postgres));
        doomed.Kill();

        await using var nextApi = Start(postgres.Setting, ("Jobs:Role", "api"));
        await InterruptedJob.AssertFinishes(nextApi.CreateClient(), job);
        await Eventually(() => survivor.Log.Contains("lost their worker"));
    }

    private static Task<ServiceProcess> StartWorker(Postgres postgres) =>
        ServiceProcess.StartAsync([postgres.Setting, ("Jobs:Role", "worker"), .. InterruptedJob.OneAtATime]);

    /// <summary>Leaves the worker frozen if it surely holds a chunk, and otherwise lets it go on.</summary>
    private static async Task<bool> TryFreezeWithAChunk(ServiceProcess worker, Postgres postgres)
    {
        await ServiceProcess.Signal(worker.Process, "STOP");
        await Task.Delay(Settling);

        // Each of the two workers runs one chunk at a time.
        await using var database = postgres.Connect();
        int running = await database.ExecuteScalarAsync<int>("SELECT count(*) FROM job_chunks WHERE state = 'running'");
        if (running == 2)
            return true;

        await ServiceProcess.Signal(worker.Process, "CONT");
        return false;
    }
}
