using Hangfire.AspNetCore;
using Hangfire.Logging;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using SirService.Core;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Jobs.Running;

/// <summary>
/// Keeps Hangfire supplied from the stored jobs, and removes those that have expired. It outlasts a database that is
/// down.
/// </summary>
internal sealed class JobWorker(
    JobSettings settings,
    JobDatabase database,
    ChunkStore store,
    ChunkWork work,
    IHostApplicationLifetime lifetime,
    ILoggerFactory loggers,
    Serilog.ILogger logger
) : BackgroundService
{
    private const int RoundMilliseconds = 1000;

    // An expired job is already invisible, so its removal can wait a minute.
    private const int RoundsBetweenRemovals = 60;

    /// <summary>How long a running chunk may go on at shutdown, before it is handed back.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly ManualResetEventSlim wakeUp = new();
    private ChunkQueue? queue;
    private long nextUpkeep;
    private long upkeeps;
    private volatile bool isDown;

    /// <summary>Of all jobs, as last counted; null in a process that runs none.</summary>
    public long? ChunksLeft { get; private set; }

    /// <summary>Whether the last attempt to reach the jobs or their queue failed.</summary>
    public bool IsStalled => isDown;

    /// <summary>There may be chunks to offer.</summary>
    public void Wake() => wakeUp.Set();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        settings.Role == Role.Api ? Task.CompletedTask : OwnThread.Run(() => Work(stoppingToken));

    private void Work(CancellationToken stoppingToken)
    {
        using var handBack = new CancellationTokenSource();
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(
            stoppingToken,
            lifetime.ApplicationStopping
        );
        using var registration = stopping.Token.Register(Wake);
        while (!stopping.IsCancellationRequested)
        {
            wakeUp.Reset();
            bool hasStarted = lifetime.ApplicationStarted.IsCancellationRequested;
            if (hasStarted && database.Exists)
                TryRound(handBack.Token);
            wakeUp.Wait(RoundMilliseconds, CancellationToken.None);
        }

        handBack.CancelAfter(Grace);
        queue?.Dispose();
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
        if (isDown || queue is null)
            database.RestoreQueue();
        queue ??= OpenQueue(handBack);

        // A round also follows each new job and each finished chunk, which is far more often than upkeep is needed.
        if (Environment.TickCount64 >= nextUpkeep)
            DoUpkeep(queue);
        queue.Offer(jobs);
    }

    private ChunkQueue OpenQueue(CancellationToken handBack)
    {
        bool startsEmpty = database is SqliteDatabase;
        if (startsEmpty)
            store.WithdrawAllOffers();

        LogProvider.SetCurrentLogProvider(new AspNetCoreLogProvider(loggers));
        var holder = new LeaseHolder(store, work, settings, logger, handBack);
        var turns = new Turns(database);
        var busy = new BusyWorkers(settings.Concurrency);
        var runner = new ChunkRunner(holder, turns, busy, logger, onFinished: Wake);
        var spare = new SpareWorker(holder, turns, busy, logger, onFinished: Wake);
        return new(database.OpenQueue(), store, runner, spare, settings.Concurrency);
    }

    private void DoUpkeep(ChunkQueue open)
    {
        int recovered = open.Tend();
        if (recovered > 0)
            logger.Warning("{Chunks} chunks lost their worker and will be run again", recovered);

        ChunksLeft = store.ChunksLeft();
        bool isRemovalDue = upkeeps % RoundsBetweenRemovals == 0;
        upkeeps++;
        if (isRemovalDue)
        {
            store.RemoveExpired();

            // Damage that only Hangfire's workers meet would not fail a round.
            database.RestoreQueue();
        }

        nextUpkeep = Environment.TickCount64 + RoundMilliseconds;
    }
}
