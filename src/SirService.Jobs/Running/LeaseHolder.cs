using System.Diagnostics;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Jobs.Running;

/// <summary>Claims a chunk, and keeps its lease while it is computed.</summary>
/// <param name="store">Of the chunks.</param>
/// <param name="work">Computes them.</param>
/// <param name="settings">What a chunk may use.</param>
/// <param name="logger">Gets what goes wrong.</param>
/// <param name="stopping">Running chunks are handed back when it fires.</param>
internal sealed class LeaseHolder(
    ChunkStore store,
    ChunkWork work,
    JobSettings settings,
    Serilog.ILogger logger,
    CancellationToken stopping
)
{
    // A crash counts against every chunk of the process, so one that has seen this many takes no other with it.
    private const int CrashesBeforeRunningAlone = 3;

    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(1);
    private static readonly ActivitySource Spans = new("SirService");

    // Chunks that run side by side are its readers, and one that runs alone is its writer.
    private static readonly ReaderWriterLockSlim Company = new();

    public bool IsStopping => stopping.IsCancellationRequested;

    /// <summary>Does nothing for a chunk that is done or another's.</summary>
    public void Run(string job, int number, GivingWay givingWay)
    {
        bool runsAlone = store.Crashes(job, number) >= CrashesBeforeRunningAlone;
        Action enter = runsAlone ? Company.EnterWriteLock : Company.EnterReadLock;
        Action leave = runsAlone ? Company.ExitWriteLock : Company.ExitReadLock;

        enter();
        try
        {
            ClaimAndCompute(job, number, givingWay);
        }
        finally
        {
            leave();
        }
    }

    private static Activity? StartSpan(Lease lease)
    {
        var span = Spans.StartActivity("job chunk");
        span?.SetTag("sir.job.id", lease.Job.Id);
        span?.SetTag("sir.job.route", lease.Job.Route);
        span?.SetTag("sir.job.chunk", lease.Number);
        return span;
    }

    private void ClaimAndCompute(string job, int number, GivingWay givingWay)
    {
        if (IsStopping || store.Claim(job, number) is not { } lease)
            return;

        using var span = StartSpan(lease);
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var finished = new ManualResetEventSlim();
        var chunk = new Chunk(lease, store, settings, lost.Token);

        // Not a timer, whose callback would wait behind the requests of a busy service.
        var renewing = new Thread(() => KeepRenewing(chunk, givingWay, lost, finished)) { IsBackground = true };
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

    private void KeepRenewing(
        Chunk chunk,
        GivingWay givingWay,
        CancellationTokenSource lost,
        ManualResetEventSlim finished
    )
    {
        int renewalsInTheWay = 0;
        while (!finished.Wait(BetweenRenewals) && !lost.IsCancellationRequested)
        {
            try
            {
                bool isStillHeld = store.Renew(chunk.Lease) && chunk.Save();
                bool isInTheWay = isStillHeld && givingWay.IsInTheWay(chunk.Lease);
                renewalsInTheWay = isInTheWay ? renewalsInTheWay + 1 : 0;
                if (!isStillHeld || renewalsInTheWay >= givingWay.AfterRenewals)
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
}
