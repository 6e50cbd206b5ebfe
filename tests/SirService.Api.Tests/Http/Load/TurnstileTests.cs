using SirService.Api.Http.Load;
using SirService.Core;

namespace SirService.Tests;

public sealed class TurnstileTests : IDisposable
{
    private static readonly int Cores = Environment.ProcessorCount;

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(1);

    private readonly CountdownEvent allInside = new(Cores);
    private readonly ManualResetEventSlim release = new();

    [Theory]
    [InlineData(0.01, true)]
    [InlineData(600, false)]
    public async Task Work_waits_for_a_core_and_is_turned_away_if_that_takes_too_long(
        double waitSeconds,
        bool isRefused
    )
    {
        using var turnstile = new Turnstile(new QueueSettings { WaitSeconds = waitSeconds });
        var holders = Enumerable.Range(0, Cores).Select(_ => HoldACore(turnstile)).ToArray();
        Assert.True(allInside.Wait(Deadline));

        var late = Pass(turnstile, result: 7);
        await Task.Delay(TimeSpan.FromSeconds(0.1));
        Assert.Equal(1, turnstile.Waiting);
        Assert.False(late.IsCompleted);

        release.Set();
        await Task.WhenAll(holders);
        var failure = await Record.ExceptionAsync(() => late);
        Assert.Equal(isRefused, failure is BusyException);

        // Either way, later work gets a turn.
        Assert.Equal(8, await Pass(turnstile, result: 8));
    }

    [Fact]
    public async Task Whoever_could_not_have_a_turn_in_time_is_turned_away_without_waiting()
    {
        using var turnstile = new Turnstile(new QueueSettings { WaitSeconds = 1e-6 });
        ValueTask<bool> TakeAWhile() => ValueTask.FromResult(release.Wait(TimeSpan.FromMilliseconds(20)));
        await turnstile.PassAsync(TakeAWhile, CancellationToken.None);
        var holders = Enumerable.Range(0, Cores).Select(_ => HoldACore(turnstile)).ToArray();
        Assert.True(allInside.Wait(Deadline));

        var latecomers = Enumerable.Range(0, 100).Select(result => Pass(turnstile, result)).ToArray();

        Assert.False(latecomers[0].IsCompleted);
        Assert.IsType<BusyException>(latecomers[^1].Exception?.InnerException);
        release.Set();
        await Task.WhenAll(holders);
        await Record.ExceptionAsync(() => Task.WhenAll(latecomers));
    }

    public void Dispose()
    {
        allInside.Dispose();
        release.Dispose();
    }

    private static Task<int> Pass(Turnstile turnstile, int result) =>
        turnstile.PassAsync(() => ValueTask.FromResult(result), CancellationToken.None).AsTask();

    /// <summary>The holder passes a second time while inside, as a route does that goes on to compute.</summary>
    private Task<bool> HoldACore(Turnstile turnstile)
    {
        ValueTask<bool> PassAgain() => turnstile.PassAsync(WaitForRelease, CancellationToken.None);
        Task<bool> PassTwice() => turnstile.PassAsync(PassAgain, CancellationToken.None).AsTask();

        return OwnThread.Run(PassTwice, CancellationToken.None).Unwrap();
    }

    private ValueTask<bool> WaitForRelease()
    {
        allInside.Signal();
        return ValueTask.FromResult(release.Wait(Deadline));
    }
}
