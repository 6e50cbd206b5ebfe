using System.Buffers;

namespace SirService.Api.Http.Replies;

/// <summary>
/// A finished reply. A small one lies in a pooled array, because the collector spends a tenth of the machine on arrays
/// that live just long enough to grow old. The array goes back when the cache and every sender have let go.
/// </summary>
internal sealed class StoredReply
{
    private const int LargestPooled = 1 << 18;

    private readonly byte[] array;
    private readonly int length;
    private int holders = 1;

    public StoredReply(ReadOnlySpan<byte> body)
    {
        (array, length) = (
            body.Length <= LargestPooled
                ? ArrayPool<byte>.Shared.Rent(body.Length)
                : GC.AllocateUninitializedArray<byte>(body.Length),
            body.Length
        );
        body.CopyTo(array);
    }

    /// <summary>Valid while it is held.</summary>
    public ReadOnlyMemory<byte> Body => array.AsMemory(0, length);

    public int Weight => array.Length;

    public string ContentType { get; init; } = "application/json; charset=utf-8";

    public string? Disposition { get; init; }

    /// <summary>For a format that may have no room for its warnings.</summary>
    public string? WarningCodes { get; init; }

    public string? ETag { get; set; }

    /// <summary>False where all have let go already.</summary>
    public bool TryHold()
    {
        for (int seen; (seen = Volatile.Read(ref holders)) > 0; )
        {
            if (Interlocked.CompareExchange(ref holders, seen + 1, seen) == seen)
                return true;
        }

        return false;
    }

    /// <summary>Copies the body out, and lets go.</summary>
    public byte[] TakeBody()
    {
        byte[] copy = Body.ToArray();
        LetGo();
        return copy;
    }

    public void LetGo()
    {
        if (Interlocked.Decrement(ref holders) == 0 && length <= LargestPooled)
            ArrayPool<byte>.Shared.Return(array);
    }
}
