using SirService.Api.Ensemble;
using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Api.Jobs.Work;
using SirService.Api.Telemetry;
using SirService.Core;

namespace SirService.Api.Jobs.Workers;

/// <summary>What Hangfire calls. A second call for the same chunk does nothing.</summary>
/// <param name="store">Of the chunks.</param>
/// <param name="routes">Checks their requests.</param>
/// <param name="settings">How many chunks share this process.</param>
/// <param name="signals">Gets their spans and failures.</param>
/// <param name="logger">Gets what goes wrong.</param>
/// <param name="onFinished">Called when there may be room for another chunk.</param>
/// <param name="stopping">Running chunks are handed back when it fires.</param>
internal sealed class ChunkRunner(ChunkStore store, JobRoutes routes, JobSettings settings, Signals signals, Serilog.ILogger logger, Action onFinished, CancellationToken stopping)
{
    private static readonly TimeSpan BetweenRenewals = TimeSpan.FromSeconds(1);

    public void Run(string job, int number)
    {
        try
        {
            if (!stopping.IsCancellationRequested && store.Claim(job, number) is { } lease) Hold(lease);
        }
        catch (Exception failure) when (JobDatabase.IsOutage(failure))
        {
            logger.Warning("Chunk {Chunk} of job {Job} will be run again, because the database failed: {Failure}", number, job, failure.Message);
        }

        onFinished();
    }

    private void Hold(Lease lease)
    {
        using var span = Signals.Start("job chunk")?.SetTag("sir.job.id", lease.Job.Id).SetTag("sir.job.route", lease.Job.Route).SetTag("sir.job.chunk", lease.Number);
        using var lost = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        using var finished = new ManualResetEventSlim();

        // Not a timer, whose callback would wait behind the requests of a busy service.
        var renewing = new Thread(() =>
        {
            while (!finished.Wait(BetweenRenewals) && !lost.IsCancellationRequested) Renew(lease, lost);
        })
        { IsBackground = true };
        renewing.Start();
        try
        {
            var chunk = new Chunk(lease, store, new(settings.Threads ?? Environment.ProcessorCount), new Budget(null, lost.Token));
            chunk.Save(Compute(chunk));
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

    private void Renew(Lease lease, CancellationTokenSource lost)
    {
        try
        {
            if (!store.Renew(lease)) lost.Cancel();
        }
        catch (Exception failure) when (JobDatabase.IsOutage(failure))
        {
            // The work goes on, since it can still be saved if the database returns in time.
        }
    }

    private Progress Compute(Chunk chunk)
    {
        try
        {
            return chunk.Lease.Job.Kind switch
            {
                JobKind.Batch => new ItemWork(chunk, routes, Describe).Batch(),
                _ when chunk.IsDeadly => new([], 0, 1, Error: Chunk.Crashed),
                JobKind.Sweep => SweepWork.Run(chunk, routes.Sweep(chunk.Items()[0].Request)),
                JobKind.Ensemble => new EnsembleParts(chunk, SharingMemory(routes.Ensemble(chunk.Items()[0].Request))).Run(),
                _ => new ItemWork(chunk, routes, Describe).Whole(),
            };
        }
        catch (Exception failure) when (failure is not OperationCanceledException && !JobDatabase.IsOutage(failure))
        {
            return new([], 0, 1, Error: Describe(failure));
        }
    }

    // All chunks of a process together hold as much as one request may.
    private EnsembleWork SharingMemory(EnsembleWork work) => work with { Plan = work.Plan with { MostBytes = work.Plan.MostBytes / settings.Concurrency } };

    private ProblemReply Describe(Exception failure) => signals.Count(failure is OutOfMemoryException
        ? ProblemReply.Of(422, "The worker ran out of memory while computing this.") with { Cause = Failure.TooLarge } : ProblemReply.Of(failure, logger));
}
