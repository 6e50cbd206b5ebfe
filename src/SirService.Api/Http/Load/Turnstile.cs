using SirService.Core;

namespace SirService.Api.Http.Load;

/// <summary>
/// Lets short work onto the pool's threads, one piece for each core. The other threads stay free to answer health
/// checks and cached requests, and to turn away those who have waited too long.
/// </summary>
internal sealed class Turnstile : IDisposable
{
    // One for health checks and cached replies, and one to turn callers away.
    private const int SpareThreads = 2;

    // Each who waits holds a connection and a body.
    private const int MostWaiting = 4096;
    private const int RetrySeconds = 2;

    // Work that has its turn may ask for one again, and must not wait for itself.
    [ThreadStatic]
    private static bool isInside;

    private readonly SemaphoreSlim turns = new(Environment.ProcessorCount);
    private readonly double longestWaitMilliseconds;
    private int waiting;

    public Turnstile(QueueSettings settings)
    {
        longestWaitMilliseconds = settings.WaitSeconds * 1000;
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, Environment.ProcessorCount + SpareThreads), completions);
    }

    public int Waiting => Volatile.Read(ref waiting);

    /// <summary>The turn ends when <paramref name="work"/> returns, so what it goes on to await holds none.</summary>
    public ValueTask<T> PassAsync<T>(Func<ValueTask<T>> work, CancellationToken aborted)
    {
        if (isInside)
            return work();

        bool isCoreFree = turns.Wait(0, CancellationToken.None);
        return isCoreFree ? RunInTurn(work) : WaitAsync(work, aborted);
    }

    public void Dispose() => turns.Dispose();

    private static BusyException Busy() => new(RetrySeconds, $"The service has more requests than it can compute.");

    private async ValueTask<T> WaitAsync<T>(Func<ValueTask<T>> work, CancellationToken aborted)
    {
        long arrived = Environment.TickCount64;
        try
        {
            if (Interlocked.Increment(ref waiting) > MostWaiting)
                throw Busy();
            await turns.WaitAsync(aborted);
        }
        finally
        {
            Interlocked.Decrement(ref waiting);
        }

        if (Environment.TickCount64 - arrived <= longestWaitMilliseconds)
            return await RunInTurn(work);
        turns.Release();
        throw Busy();
    }

    private ValueTask<T> RunInTurn<T>(Func<ValueTask<T>> work)
    {
        isInside = true;
        try
        {
            return work();
        }
        finally
        {
            isInside = false;
            turns.Release();
        }
    }
}
