using Hangfire;
using Hangfire.Client;
using Hangfire.Common;
using Hangfire.States;
using Hangfire.Storage;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Running;

/// <summary>Hangfire's queue, and its workers in this process. A message only names a chunk, so a lost or repeated one does no harm.</summary>
internal sealed class ChunkQueue : IDisposable
{
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10),
        SilentServer = TimeSpan.FromMinutes(1);

    private readonly ChunkStore store;
    private readonly BackgroundJobClient client;
    private readonly IMonitoringApi monitor;
    private readonly BackgroundJobServer server;
    private readonly JobStorage storage;
    private readonly int concurrency;
    private int window;

    public ChunkQueue(JobStorage storage, ChunkStore store, ChunkRunner runner, int concurrency)
    {
        // Without Hangfire's own retries: a chunk's lease brings it back.
        var filters = new JobFilterCollection();
        (this.storage, this.store, this.concurrency, monitor) = (
            storage,
            store,
            concurrency,
            storage.GetMonitoringApi()
        );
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
        // Only enough of each job is offered to keep every worker busy, so a short job does not wait for all of a long one.
        window = 2 * Math.Max(concurrency, monitor.Servers().Sum(each => each.WorkersCount));
        store.WithdrawOffers(monitor.EnqueuedCount(EnqueuedState.DefaultQueue));
        return store.Recover();
    }

    public void Offer(List<string> jobs)
    {
        foreach (string job in jobs)
        {
            foreach (int number in store.Waiting(job, window))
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
        (monitor as IDisposable)?.Dispose();
        (storage as IDisposable)?.Dispose();
    }

    private sealed class OneRunner(ChunkRunner runner) : JobActivator
    {
        public override object ActivateJob(Type jobType) => runner;
    }
}
