using System.Runtime.InteropServices;

namespace SirService.Core.Ensembles;

/// <summary>
/// A large block outside the collector's heap. Touching fresh memory costs as much as the solving that fills it, so
/// the last block is kept for the next ensemble, and goes back to the system once it has lain idle.
/// </summary>
internal sealed unsafe class NativeBlock : IDisposable
{
    // A cache line, and the widest SIMD pack.
    private const int Alignment = 64;

    private static readonly TimeSpan KeptFor = TimeSpan.FromSeconds(10);
    private static readonly Timer IdleTimer = new(_ => SwapSpare(null)?.Free());
    private static NativeBlock? spare;

    private readonly long capacity;

    private NativeBlock(long bytes)
    {
        capacity = bytes;
        Values = (double*)NativeMemory.AlignedAlloc((nuint)bytes, Alignment);
    }

    public double* Values { get; }

    public static NativeBlock Rent(long bytes)
    {
        var block = SwapSpare(null);
        if (block is not null && block.capacity >= bytes)
            return block;

        block?.Free();
        return new(bytes);
    }

    /// <summary>To be called once.</summary>
    public void Dispose()
    {
        SwapSpare(this)?.Free();
        IdleTimer.Change(KeptFor, Timeout.InfiniteTimeSpan);
    }

    private static NativeBlock? SwapSpare(NativeBlock? block) => Interlocked.Exchange(ref spare, block);

    private void Free() => NativeMemory.AlignedFree(Values);
}
