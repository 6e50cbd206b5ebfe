namespace SirService.Jobs.Running;

/// <summary>Knows whether any of this process's workers is free, or has lately been.</summary>
internal sealed class BusyWorkers(int workers)
{
    // Twice the time after which a caller with several chunks hands one back.
    private const int LongMilliseconds = 10_000;

    private int busy;
    private long lastStart;

    public bool AreAllHeld =>
        Volatile.Read(ref busy) >= workers && Environment.TickCount64 - Volatile.Read(ref lastStart) > LongMilliseconds;

    /// <summary>Counts a worker as busy while it does this.</summary>
    public void Occupy(Action work)
    {
        Volatile.Write(ref lastStart, Environment.TickCount64);
        Interlocked.Increment(ref busy);
        try
        {
            work();
        }
        finally
        {
            Interlocked.Decrement(ref busy);
        }
    }
}
