using Hangfire.AspNetCore;
using Hangfire.Logging;
using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Api.Jobs.Work;
using SirService.Api.Telemetry;

namespace SirService.Api.Jobs.Workers;

/// <summary>Keeps Hangfire supplied from the stored jobs, and removes those that have expired. It outlasts a database that is down.</summary>
internal sealed class JobWorker(
    JobSettings settings,
    JobDatabase database,
    ChunkStore store,
    JobRoutes routes,
    Signals signals,
    IHostApplicationLifetime lifetime,
    ILoggerFactory loggers,
    Serilog.ILogger logger
) : BackgroundService
{
    private const int RoundMilliseconds = 1000,
        RoundsBetweenRemovals = 60;

    /// <summary>How long a running chunk may go on at shutdown, before it is handed back.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly ManualResetEventSlim wakeUp = new();
    private ChunkQueue? queue;
    private long nextRound,
        rounds;
    private bool isDown;

    /// <summary>There may be chunks to offer.</summary>
    public void Wake() => wakeUp.Set();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        settings.Role == Role.Api
            ? Task.CompletedTask
            : WorkQueue.OnOwnThread(() => Work(stoppingToken), CancellationToken.None);

    private bool Work(CancellationToken stoppingToken)
    {
        using var handBack = new CancellationTokenSource();
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            stoppingToken,
            lifetime.ApplicationStopping
        );
        using var registration = stopping.Token.Register(Wake);
        for (; !stopping.IsCancellationRequested; wakeUp.Wait(RoundMilliseconds, CancellationToken.None))
        {
            wakeUp.Reset();
            if (lifetime.ApplicationStarted.IsCancellationRequested && database.Exists)
                TryRound(handBack.Token);
        }

        handBack.CancelAfter(Grace);
        queue?.Dispose();
        return true;
    }

    private void TryRound(CancellationToken handBack)
    {
        try
        {
            Round(handBack);
            if (isDown)
                logger.Information("The database of jobs answers again");
            isDown = false;
        }
        catch (Exception failure)
        {
            // Hangfire's storages throw types of their own, and none of them may stop the service.
            if (!isDown)
                logger.Error(
                    "No job runs until their database answers. Check Jobs:Folder or Jobs:Postgres: {Failure}",
                    failure.GetBaseException().Message
                );
            isDown = true;
        }
    }

    private void Round(CancellationToken handBack)
    {
        var jobs = store.Unfinished();
        if (queue is null)
        {
            LogProvider.SetCurrentLogProvider(new AspNetCoreLogProvider(loggers));
            var runner = new ChunkRunner(store, routes, settings, signals, logger, Wake, handBack);
            queue = new(database.OpenQueue(), store, runner, settings.Concurrency);
        }

        if (Environment.TickCount64 >= nextRound)
        {
            if (queue.Tend() is > 0 and var recovered)
                logger.Warning("{Chunks} chunks lost their worker and will be run again", recovered);
            signals.ChunksLeft = store.ChunksLeft();
            if (rounds++ % RoundsBetweenRemovals == 0)
                store.RemoveExpired();
            nextRound = Environment.TickCount64 + RoundMilliseconds;
        }

        queue.Offer(jobs);
    }
}
