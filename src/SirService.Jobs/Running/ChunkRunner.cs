using System.Diagnostics;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Jobs.Running;

/// <summary>What Hangfire calls. A second call for the same chunk does nothing.</summary>
/// <param name="store">Of the chunks.</param>
/// <param name="work">Computes them.</param>
/// <param name="settings">What a chunk may use.</param>
/// <param name="logger">Gets what goes wrong.</param>
/// <param name="onFinished">Called when there may be room for another chunk.</param>
/// <param name="stopping">Running chunks are handed back when it fires.</param>
internal sealed class ChunkRunner(
    ChunkStore store,
    ChunkWork work,
    JobSettings settings,
    Serilog.ILogger logger,
    Action onFinished,
    CancellationToken stopping
)
{
    private const int SuspectCrashes = 3;

    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(1);

    private static readonly ActivitySource Spans = new("SirService");
    private static readonly ReaderWriterLockSlim Company = new();

    public void Run(string job, int number)
    {
        try
        {
            // A crash counts against every chunk of the process, so one that has seen several runs alone and takes no other with it.
            bool isSuspect = store.Crashes(job, number) >= SuspectCrashes;
            (isSuspect ? Company.EnterWriteLock : (Action)Company.EnterReadLock)();
            try
            {
                if (!stopping.IsCancellationRequested && store.Claim(job, number) is { } lease)
                    Hold(lease);
            }
            finally
            {
                (isSuspect ? Company.ExitWriteLock : (Action)Company.ExitReadLock)();
            }
        }
        catch (Exception failure) when (JobDatabase.IsOutage(failure))
        {
            logger.Warning(
                "Chunk {Chunk} of job {Job} will be run again, because the database failed: {Failure}",
                number,
                job,
                failure.Message
            );
        }

        onFinished();
    }

    private void Hold(Lease lease)
    {
        using var span = Spans
            .StartActivity("job chunk")
            ?.SetTag("sir.job.id", lease.Job.Id)
            .SetTag("sir.job.route", lease.Job.Route)
            .SetTag("sir.job.chunk", lease.Number);
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var finished = new ManualResetEventSlim();
        var chunk = new Chunk(lease, store, settings, lost.Token);

        // Not a timer, whose callback would wait behind the requests of a busy service.
        var renewing = new Thread(() =>
        {
            while (!finished.Wait(BetweenRenewals) && !lost.IsCancellationRequested)
                Renew(chunk, lost);
        })
        {
            IsBackground = true,
        };
        renewing.Start();
        try
        {
            chunk.Record(work.Compute(chunk));
        }
        catch (OperationCanceledException)
        {
            store.Release(lease);
        }
        finally
        {
            finished.Set();
            renewing.Join();
        }
    }

    private void Renew(Chunk chunk, CancellationTokenSource lost)
    {
        try
        {
            if (!store.Renew(chunk.Lease) || !chunk.Save())
                lost.Cancel();
        }
        catch (Exception failure)
        {
            // The work goes on, since it can still be saved if the database returns in time.
            if (!JobDatabase.IsOutage(failure))
                logger.Error(failure, "A chunk's lease could not be renewed");
        }
    }
}
