using Npgsql;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Waits for PostgreSQL to end a transaction that has been idle for 15 seconds.</summary>
public class FrozenWorkerTests
{
    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan LongestFreeze = TimeSpan.FromMinutes(6);

    [SkippableFact]
    public async Task A_worker_that_freezes_while_it_saves_loses_its_locks()
    {
        using var postgres = new Postgres();
        await using var api = Start(postgres.Setting, ("Jobs:Role", "api"));
        string job = await api.CreateClient().Submit(JobCalls.OneRequest("/analyze", Simulations.Sir));

        using var frozenWorker = new PostgresDatabase(postgres.ConnectionString);
        using var locked = new SemaphoreSlim(0);
        using var thawed = new SemaphoreSlim(0);
        bool LockRowsAndFreeze() =>
            frozenWorker.Transact(transaction =>
            {
                transaction.Execute("UPDATE jobs SET completed = 7; UPDATE job_chunks SET done = 7", new { });
                locked.Release();
                return thawed.Wait(LongestFreeze);
            });
        var saving = OwnThread.Run(LockRowsAndFreeze, CancellationToken.None);
        await locked.WaitAsync();

        await using var healthyWorker = Start(postgres.Setting);
        var status = await healthyWorker.CreateClient().Ended(job);
        thawed.Release();

        Assert.Equal("succeeded 1+0/1", status.Progress());
        await Assert.ThrowsAnyAsync<NpgsqlException>(() => saving);
    }
}
