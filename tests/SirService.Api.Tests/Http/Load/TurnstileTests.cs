using SirService.Api.Http.Load;
using SirService.Core;

namespace SirService.Tests;

public class TurnstileTests
{
    [Theory]
    [InlineData(0.01, true)]
    [InlineData(600, false)]
    public async Task Work_waits_for_a_core_and_is_turned_away_if_that_takes_too_long(
        double waitSeconds,
        bool isRefused
    )
    {
        using var turnstile = new Turnstile(new QueueSettings { WaitSeconds = waitSeconds });
        using var held = await HeldTurns.OfEveryCore(turnstile);

        var late = Pass(turnstile, result: 7);
        await Task.Delay(TimeSpan.FromSeconds(0.1));
        Assert.Equal(1, turnstile.Waiting);
        Assert.False(late.IsCompleted);

        await held.Release();
        var failure = await Record.ExceptionAsync(() => late);
        Assert.Equal(isRefused, failure is BusyException);

        // Either way, later work gets a turn.
        Assert.Equal(8, await Pass(turnstile, result: 8));
    }

    [Fact]
    public async Task Whoever_could_not_have_a_turn_in_time_is_turned_away_without_waiting()
    {
        using var turnstile = new Turnstile(new QueueSettings { WaitSeconds = 1e-6 });
        static ValueTask<bool> TakeAWhile()
        {
            Thread.Sleep(TimeSpan.FromMilliseconds(20));
            return ValueTask.FromResult(true);
        }

        await turnstile.PassAsync(TakeAWhile, CancellationToken.None);
        using var held = await HeldTurns.OfEveryCore(turnstile);

        var latecomers = Enumerable.Range(0, 100).Select(result => Pass(turnstile, result)).ToArray();

        Assert.False(latecomers[0].IsCompleted);
        Assert.IsType<BusyException>(latecomers[^1].Exception?.InnerException);
        await held.Release();
        await Record.ExceptionAsync(() => Task.WhenAll(latecomers));
    }

    private static Task<int> Pass(Turnstile turnstile, int result) =>
        turnstile.PassAsync(() => ValueTask.FromResult(result), CancellationToken.None).AsTask();
}
