using System.Diagnostics;
using SirService.Core;

namespace SirService.Api.Http.Load;

/// <summary>Lets short work onto the pool's threads, one piece for each core, in the order of arrival.</summary>
internal sealed class Turnstile(QueueSettings settings) : IDisposable
{
    // Each who waits holds a connection and a body.
    private const int MostWaiting = 4096;
    private const int RetrySeconds = 2;

    // The wait of a shorter line is not foretold, since a few turns say little about the next.
    private const int FewestToForetell = 64;
    private const double WeightOfLastTurn = 1.0 / FewestToForetell;

    // Work that has its turn may ask for one again, and must not wait for itself.
    [ThreadStatic]
    private static Turnstile? entered;

    private readonly SemaphoreSlim turns = new(Environment.ProcessorCount);
    private readonly double longestWaitMilliseconds = settings.WaitSeconds * 1000;
    private int waiting;

    // A running mean. An update that another thread overwrites does no harm.
    private double usualTurnMilliseconds;

    public int Waiting => Volatile.Read(ref waiting);

    /// <summary>The turn ends when <paramref name="work"/> returns, so what it goes on to await holds none.</summary>
    public ValueTask<T> PassAsync<T>(Func<ValueTask<T>> work, CancellationToken aborted)
    {
        if (entered == this)
            return work();
        if (entered is not null)
            return LeaveOtherAndPassAsync(work, aborted);

        bool isCoreFree = turns.Wait(0, CancellationToken.None);
        return isCoreFree ? RunInTurn(work) : WaitAsync(work, aborted);
    }

    public void Dispose() => turns.Dispose();

    private static BusyException Busy() => new(RetrySeconds, $"The service has more requests than it can compute.");

    private async ValueTask<T> LeaveOtherAndPassAsync<T>(Func<ValueTask<T>> work, CancellationToken aborted)
    {
        await Task.Yield();
        return await PassAsync(work, aborted);
    }

    private async ValueTask<T> WaitAsync<T>(Func<ValueTask<T>> work, CancellationToken aborted)
    {
        long arrived = Environment.TickCount64;
        try
        {
            if (IsHopeless(place: Interlocked.Increment(ref waiting)))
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

    // Whoever would be turned away after waiting is better told at once.
    private bool IsHopeless(int place)
    {
        double expectedWait = place * usualTurnMilliseconds / Environment.ProcessorCount;
        return place > MostWaiting || (place > FewestToForetell && expectedWait > longestWaitMilliseconds);
    }

    private ValueTask<T> RunInTurn<T>(Func<ValueTask<T>> work)
    {
        long started = Stopwatch.GetTimestamp();
        entered = this;
        try
        {
            return work();
        }
        finally
        {
            double taken = Stopwatch.GetElapsedTime(started).TotalMilliseconds;
            usualTurnMilliseconds = double.Lerp(usualTurnMilliseconds, taken, WeightOfLastTurn);
            entered = null;
            turns.Release();
        }
    }
}
