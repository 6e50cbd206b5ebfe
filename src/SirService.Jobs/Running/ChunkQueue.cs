using Hangfire;
using Hangfire.Client;
using Hangfire.Common;
using Hangfire.States;
using Hangfire.Storage;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Running;

/// <summary>
/// Hangfire's queue, and its workers in this process. A message only names a chunk, so a lost or repeated one does no
/// harm.
/// </summary>
internal sealed class ChunkQueue : IDisposable
{
    // Only Hangfire's list of servers depends on these. Chunks are taken back by their leases.
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SilentServer = TimeSpan.FromMinutes(1);

    private readonly ChunkStore store;
    private readonly BackgroundJobClient client;
    private readonly IMonitoringApi monitor;
    private readonly BackgroundJobServer server;
    private readonly SpareWorker spare;
    private readonly JobStorage storage;
    private readonly int concurrency;
    private int offersPerJob;

    public ChunkQueue(JobStorage storage, ChunkStore store, ChunkRunner runner, SpareWorker spare, int concurrency)
    {
        this.storage = storage;
        this.store = store;
        this.spare = spare;
        this.concurrency = concurrency;
        monitor = storage.GetMonitoringApi();

        // Without Hangfire's own retries: a chunk's lease brings it back.
        var filters = new JobFilterCollection();
        client = new(storage, new BackgroundJobFactory(filters), new BackgroundJobStateChanger(filters));
        server = new(
            new BackgroundJobServerOptions
            {
                WorkerCount = concurrency,
                Activator = new OneRunner(runner),
                FilterProvider = filters,
                HeartbeatInterval = Heartbeat,
                ServerCheckInterval = SilentServer,
                ServerTimeout = SilentServer,
            },
            storage
        );
    }

    /// <summary>Takes back what was lost, and returns the number of chunks whose worker died.</summary>
    public int Tend()
    {
        // Each worker gets a chunk to run and one to wait, so a short job does not wait for all of a long one.
        int workers = Math.Max(concurrency, monitor.Servers().Sum(each => each.WorkersCount));
        offersPerJob = 2 * workers;
        store.WithdrawOffers(monitor.EnqueuedCount(EnqueuedState.DefaultQueue));
        spare.Tend();
        return store.Recover();
    }

    public void Offer(List<string> jobs)
    {
        foreach (string job in jobs)
        {
            foreach (int number in store.Waiting(job, offersPerJob))
            {
                // In this order a crash repeats a message, and never loses one.
                client.Enqueue<ChunkRunner>(runner => runner.Run(job, number));
                store.MarkOffered(job, number);
            }
        }
    }

    /// <summary>Waits for the running chunks.</summary>
    public void Dispose()
    {
        server.Dispose();
        spare.Dispose();
        (monitor as IDisposable)?.Dispose();
        (storage as IDisposable)?.Dispose();
    }

    private sealed class OneRunner(ChunkRunner runner) : JobActivator
    {
        public override object ActivateJob(Type jobType) => runner;
    }
}
