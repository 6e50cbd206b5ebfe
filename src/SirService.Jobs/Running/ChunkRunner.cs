using System.Diagnostics;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Jobs.Running;

/// <summary>What Hangfire calls. A second call for the same chunk does nothing.</summary>
/// <param name="store">Of the chunks.</param>
/// <param name="turns">Tells when another caller comes first.</param>
/// <param name="work">Computes them.</param>
/// <param name="settings">What a chunk may use.</param>
/// <param name="logger">Gets what goes wrong.</param>
/// <param name="onFinished">Called when there may be room for another chunk.</param>
/// <param name="stopping">Running chunks are handed back when it fires.</param>
internal sealed class ChunkRunner(
    ChunkStore store,
    Turns turns,
    ChunkWork work,
    JobSettings settings,
    Serilog.ILogger logger,
    Action onFinished,
    CancellationToken stopping
)
{
    // A crash counts against every chunk of the process, so one that has seen this many takes no other with it.
    private const int CrashesBeforeRunningAlone = 3;

    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(1);
    private static readonly ActivitySource Spans = new("SirService");

    // Chunks that run side by side are its readers, and one that runs alone is its writer.
    private static readonly ReaderWriterLockSlim Company = new();

    private readonly BusyWorkers busy = new(settings.Concurrency);

    // Giving way loses the step in hand, so an idle worker or the chunk's own end gets some time to make it needless.
    private readonly GivingWay ofWorker = new(turns.IsInTheWay, AfterRenewals: 5);

    public bool AreAllWorkersHeld => busy.AreAllHeld;

    public void Run(string job, int number)
    {
        try
        {
            LetOthersGoFirst(job);
            RunAsWorker(job, number);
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

    /// <summary>Runs chunks of callers who have none running, for as long as no worker can.</summary>
    public void RunAsSpare()
    {
        // A chunk that was handed back displaces no other, or long ones would keep undoing each other's work.
        HashSet<(string Job, int Number)> tried = [];
        List<(string Job, int Number)> Waiting() => turns.PassedOver().FindAll(chunk => !tried.Contains(chunk));
        var ofSpare = new GivingWay(_ => Waiting().Count > 0, AfterRenewals: 30);
        try
        {
            while (!stopping.IsCancellationRequested && busy.AreAllHeld && Waiting() is [var next, ..])
            {
                tried.Add(next);
                RunChunk(next.Job, next.Number, ofSpare);
                onFinished();
            }
        }
        catch (Exception failure)
        {
            logger.Warning("The spare worker's chunk will be run again, because of: {Failure}", failure.Message);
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

    // Hangfire's queue is first come, first served, and one caller may have filled it.
    private void LetOthersGoFirst(string job)
    {
        while (!stopping.IsCancellationRequested && turns.PassedOver(job) is [var other, ..])
        {
            RunAsWorker(other.Job, other.Number);
            if (!turns.IsServed(job))
                return;
        }
    }

    private void RunAsWorker(string job, int number) => busy.Occupy(() => RunChunk(job, number, ofWorker));

    private void RunChunk(string job, int number, GivingWay givingWay)
    {
        if (store.Crashes(job, number) >= CrashesBeforeRunningAlone)
            RunAlone(job, number, givingWay);
        else
            RunBesideOthers(job, number, givingWay);
    }

    private void RunAlone(string job, int number, GivingWay givingWay)
    {
        Company.EnterWriteLock();
        try
        {
            ClaimAndCompute(job, number, givingWay);
        }
        finally
        {
            Company.ExitWriteLock();
        }
    }

    private void RunBesideOthers(string job, int number, GivingWay givingWay)
    {
        Company.EnterReadLock();
        try
        {
            ClaimAndCompute(job, number, givingWay);
        }
        finally
        {
            Company.ExitReadLock();
        }
    }

    private void ClaimAndCompute(string job, int number, GivingWay givingWay)
    {
        if (stopping.IsCancellationRequested || store.Claim(job, number) is not { } lease)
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

    /// <summary>When a running chunk is handed back for another caller's sake.</summary>
    private sealed record GivingWay(Func<Lease, bool> IsInTheWay, int AfterRenewals);
}
