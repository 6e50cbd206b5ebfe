using System.Runtime.ExceptionServices;

namespace SirService.Core;

/// <summary>Spreads numbered pieces of work over threads of their own, so that the pool's threads stay free for short requests.</summary>
/// <param name="threads">How many at most, the calling one included.</param>
internal sealed class Workers(int threads)
{
    public static Workers One { get; } = new(1);

    public void For(int count, Action<int> work) => For(count, () => work);

    /// <summary>Each thread calls <paramref name="start"/> once, for a worker with buffers of its own.</summary>
    public void For(int count, Func<Action<int>> start)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        void Drain()
        {
            try
            {
                var work = start();
                for (
                    int piece;
                    Volatile.Read(ref failure) is null && (piece = Interlocked.Increment(ref next)) < count;

                )
                    work(piece);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        List<Thread> others =
        [
            .. Enumerable
                .Range(0, Math.Max(0, Math.Min(threads, count) - 1))
                .Select(_ => new Thread(Drain) { IsBackground = true }),
        ];
        others.ForEach(thread => thread.Start());
        Drain();
        others.ForEach(thread => thread.Join());
        failure?.Throw();
    }

    public T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        For(count, piece => results[piece] = work(piece));
        return results;
    }
}
