using System.Runtime.ExceptionServices;

namespace SirService.Core;

/// <summary>
/// Spreads numbered pieces of work over threads of their own, so that the pool's threads stay free for short requests.
/// After a piece fails no other is begun, and the first failure is thrown once all threads have ended.
/// </summary>
/// <param name="threads">How many at most, the calling one included.</param>
internal sealed class Workers(int threads)
{
    public static Workers One { get; } = new(threads: 1);

    /// <summary>Does the pieces from 0 up to <paramref name="count"/>, in any order.</summary>
    public void For(int count, Action<int> work) => For(count, () => work);

    /// <summary>Each thread calls <paramref name="start"/> once, for a worker with buffers of its own.</summary>
    public void For(int count, Func<Action<int>> start)
    {
        var pieces = new SharedPieces(count, start);
        int otherCount = Math.Min(threads, count) - 1;
        List<Task> others = [];
        for (int i = 0; i < otherCount; i++)
            others.Add(OwnThread.Run(pieces.WorkUntilDone));

        pieces.WorkUntilDone();
        Task.WaitAll(others);
        pieces.ThrowIfFailed();
    }

    /// <summary>The result of each piece, in the order of their numbers.</summary>
    public T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        For(count, piece => results[piece] = work(piece));
        return results;
    }

    private sealed class SharedPieces(int count, Func<Action<int>> start)
    {
        private int taken;
        private ExceptionDispatchInfo? firstFailure;

        public void WorkUntilDone()
        {
            try
            {
                var work = start();
                while (TakeNext() is { } piece)
                    work(piece);
            }
            catch (Exception exception)
            {
                var failure = ExceptionDispatchInfo.Capture(exception);
                Interlocked.CompareExchange(ref firstFailure, failure, comparand: null);
            }
        }

        public void ThrowIfFailed() => firstFailure?.Throw();

        private int? TakeNext()
        {
            if (Volatile.Read(ref firstFailure) is not null)
                return null;

            int piece = Interlocked.Increment(ref taken) - 1;
            return piece < count ? piece : null;
        }
    }
}
