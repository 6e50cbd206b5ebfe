using System.Threading.RateLimiting;
using SirService.Core;

namespace SirService.Api.Http.Load;

/// <summary>Keeps heavy work off the threads that answer requests, and bounds how much of it runs and waits.</summary>
internal sealed class WorkQueue(QueueSettings settings, Limits limits, Turnstile turnstile) : IDisposable
{
    private const int MostRetrySeconds = 60;

    // How long light work may hold a core. Nearly all needs far less, and little is lost where it starts over.
    private static readonly TimeSpan LightTurn = TimeSpan.FromMilliseconds(250);

    private readonly TimeSpan allowed = TimeSpan.FromSeconds(limits.BudgetSeconds);
    private readonly ConcurrencyLimiter turns = new(
        new() { PermitLimit = settings.Concurrency, QueueLimit = settings.Length }
    );
    private readonly CancellationTokenSource closing = new();
    private double secondsOfLastWork = 1;

    /// <summary>The threads of one heavy request.</summary>
    public Workers Workers { get; } = new(settings.Threads ?? Environment.ProcessorCount);

    public long Waiting => turns.GetStatistics()!.CurrentQueuedCount;

    /// <summary>
    /// For work whose size cannot be known beforehand: it runs as soon as a core is free, and starts over in the queue
    /// if it turns out long.
    /// </summary>
    public ValueTask<T> RunLightAsync<T>(Func<Budget, T> compute, CancellationToken aborted) =>
        turnstile.PassAsync(() => TryBriefly(compute, aborted), aborted);

    public ValueTask<T> RunHeavyAsync<T>(Func<Budget, T> compute, CancellationToken aborted) =>
        RunHeavyAsync(compute, budgets: 1, aborted);

    /// <summary>For work that may take several times the usual budget.</summary>
    public async ValueTask<T> RunHeavyAsync<T>(Func<Budget, T> compute, double budgets, CancellationToken aborted)
    {
        using var turn = await AcquireAsync(aborted);
        if (!turn.IsAcquired)
            throw new BusyException(SecondsUntilHalfEmpty(), $"The queue for heavy work is full.");

        long started = Environment.TickCount64;
        T reply = await OwnThread.Run(() => compute(new Budget(allowed * budgets, aborted)), aborted);
        secondsOfLastWork = (Environment.TickCount64 - started) / 1000.0;
        return reply;
    }

    /// <summary>From then on, those who still wait are turned away.</summary>
    public void CloseAfter(TimeSpan delay) => closing.CancelAfter(delay);

    public void Dispose()
    {
        turns.Dispose();
        closing.Dispose();
    }

    private ValueTask<T> TryBriefly<T>(Func<Budget, T> compute, CancellationToken aborted)
    {
        bool mayRunLonger = allowed > LightTurn;
        try
        {
            return new(compute(new Budget(mayRunLonger ? LightTurn : allowed, aborted)));
        }
        catch (NotComputableException failure) when (failure.Failure == Failure.BudgetSpent && mayRunLonger)
        {
            return RunHeavyAsync(compute, aborted);
        }
    }

    private int SecondsUntilHalfEmpty()
    {
        double seconds = secondsOfLastWork * (settings.Length + 1) / 2;
        return (int)Math.Ceiling(Math.Clamp(seconds, 1, MostRetrySeconds));
    }

    private async ValueTask<RateLimitLease> AcquireAsync(CancellationToken aborted)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(aborted, closing.Token);
        try
        {
            return await turns.AcquireAsync(1, either.Token);
        }
        catch (OperationCanceledException) when (!aborted.IsCancellationRequested)
        {
            throw new BusyException(retryAfterSeconds: 1, $"The service is shutting down.");
        }
    }
}
