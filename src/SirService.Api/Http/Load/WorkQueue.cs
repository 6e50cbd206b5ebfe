using System.Threading.RateLimiting;
using SirService.Core;

namespace SirService.Api.Http.Load;

/// <summary>Keeps heavy work off the threads that answer requests, and bounds how much of it runs and waits.</summary>
internal sealed class WorkQueue(QueueSettings settings, Limits limits, Lines lines) : IDisposable
{
    private const int MostRetrySeconds = 60;

    private readonly TimeSpan allowed = TimeSpan.FromSeconds(limits.BudgetSeconds);
    private readonly ConcurrencyLimiter turns = new(
        new() { PermitLimit = settings.Concurrency, QueueLimit = settings.Length }
    );
    private readonly CancellationTokenSource closing = new();
    private double secondsOfLastWork = 1;

    /// <summary>The threads of one heavy request.</summary>
    public Workers Workers { get; } = new(settings.Threads ?? Environment.ProcessorCount);

    public long Waiting => turns.GetStatistics()!.CurrentQueuedCount;

    /// <summary>Runs as soon as its line has a core, and starts over further back if it turns out long.</summary>
    /// <param name="compute">The work.</param>
    /// <param name="milliseconds">An estimate of it; infinity where there is none.</param>
    /// <param name="aborted">Set when the caller hangs up.</param>
    public ValueTask<T> RunLightAsync<T>(Func<Budget, T> compute, double milliseconds, CancellationToken aborted) =>
        RunInLineAsync(lines.For(milliseconds), compute, aborted);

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

    private ValueTask<T> RunInLineAsync<T>(Line line, Func<Budget, T> compute, CancellationToken aborted) =>
        line.Turnstile.PassAsync(() => TryBriefly(line, compute, aborted), aborted);

    private ValueTask<T> TryBriefly<T>(Line line, Func<Budget, T> compute, CancellationToken aborted)
    {
        bool mayRunLonger = allowed > line.Turn;
        try
        {
            return new(compute(new Budget(mayRunLonger ? line.Turn : allowed, aborted)));
        }
        catch (NotComputableException failure) when (failure.Failure == Failure.BudgetSpent && mayRunLonger)
        {
            return lines.After(line) is { } next
                ? RunInLineAsync(next, compute, aborted)
                : RunHeavyAsync(compute, aborted);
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
