using SirService.Api.Http.Load;
using SirService.Core;

namespace SirService.Tests;

/// <summary>Work that keeps its turns until it is released or disposed, however long a test takes.</summary>
internal sealed class HeldTurns : IDisposable
{
    private readonly TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<Task> holders = [];
    private int inside;

    private HeldTurns() { }

    /// <summary>Each holder passes a second time while inside, as a route does that goes on to compute.</summary>
    public static Task<HeldTurns> OfEveryCore(Turnstile turnstile)
    {
        var held = new HeldTurns();
        ValueTask<bool> PassAgain() => turnstile.PassAsync(() => ValueTask.FromResult(held.Stay()), default);
        Task PassTwice() => turnstile.PassAsync(PassAgain, default).AsTask();

        for (int core = 0; core < Environment.ProcessorCount; core++)
            held.holders.Add(OwnThread.Run(PassTwice).Unwrap());

        return held.OnceAllAreInside();
    }

    /// <summary>The one turn for heavy work that a queue has by default.</summary>
    public static Task<HeldTurns> OfHeavyWork(WorkQueue queue)
    {
        var held = new HeldTurns();
        held.holders.Add(queue.RunHeavyAsync(_ => held.Stay(), default).AsTask());
        return held.OnceAllAreInside();
    }

    /// <summary>Ends once every turn has been given back.</summary>
    public Task Release()
    {
        released.TrySetResult();
        return Task.WhenAll(holders);
    }

    public void Dispose() => released.TrySetResult();

    private async Task<HeldTurns> OnceAllAreInside()
    {
        await Eventually(() => Volatile.Read(ref inside) == holders.Count);
        return this;
    }

    // It blocks, since work that awaits holds no turn of a turnstile.
    private bool Stay()
    {
        Interlocked.Increment(ref inside);
        released.Task.Wait();
        return true;
    }
}
