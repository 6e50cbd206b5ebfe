using System.Threading.RateLimiting;
using SirService.Core;

namespace SirService.Api.Hosting;

/// <summary>The service has more heavy work than it may keep waiting.</summary>
internal sealed class BusyException(int retryAfterSeconds) : Exception($"The queue for heavy work is full. Try again in {retryAfterSeconds} seconds.")
{
    public int RetryAfterSeconds => retryAfterSeconds;
}

/// <summary>Keeps heavy work off the threads that answer requests, and bounds how much of it runs and waits.</summary>
internal sealed class WorkQueue(QueueSettings settings, Limits limits) : IDisposable
{
    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(250);

    private readonly TimeSpan allowed = TimeSpan.FromSeconds(limits.BudgetSeconds);
    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = settings.Concurrency, QueueLimit = settings.Length });
    private double lastSeconds = 1;

    /// <summary>The threads of one heavy request.</summary>
    public Workers Workers { get; } = new(settings.Threads ?? Environment.ProcessorCount);

    /// <summary>For work whose size cannot be known beforehand: it runs at once, and starts over in the queue if it turns out long.</summary>
    public ValueTask<T> RunLightAsync<T>(Func<Budget, T> compute, CancellationToken aborted)
    {
        try
        {
            return new(compute(new Budget(allowed < Brief ? allowed : Brief, aborted)));
        }
        catch (NotComputableException failure) when (failure.Failure == Failure.BudgetSpent && allowed > Brief)
        {
            return RunHeavyAsync(compute, aborted);
        }
    }

    public async ValueTask<T> RunHeavyAsync<T>(Func<Budget, T> compute, CancellationToken aborted)
    {
        using var turn = await turns.AcquireAsync(1, aborted);
        if (!turn.IsAcquired) throw new BusyException((int)Math.Ceiling(Math.Clamp(lastSeconds * (settings.Length + 1) / 2, 1, 60)));

        long started = Environment.TickCount64;
        T reply = await Task.Factory.StartNew(() => compute(new Budget(allowed, aborted)), aborted,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously, TaskScheduler.Default);
        lastSeconds = (Environment.TickCount64 - started) / 1000.0;
        return reply;
    }

    public void Dispose() => turns.Dispose();
}
