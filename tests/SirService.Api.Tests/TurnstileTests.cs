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
        using var turnstile = new Turnstile(new() { WaitSeconds = waitSeconds });
        using var release = new ManualResetEventSlim();
        using var inside = new CountdownEvent(Environment.ProcessorCount);

        // Each holder passes a second time, as a route does that goes on to compute.
        Task<bool> Hold() =>
            turnstile
                .PassAsync(
                    () =>
                        turnstile.PassAsync(
                            () => ValueTask.FromResult(inside.Signal() | release.Wait(TimeSpan.FromMinutes(1))),
                            default
                        ),
                    default
                )
                .AsTask();
        var holders = Enumerable
            .Range(0, inside.InitialCount)
            .Select(_ => OwnThread.Run(Hold, default).Unwrap())
            .ToArray();
        Assert.True(inside.Wait(TimeSpan.FromMinutes(1)));

        var late = turnstile.PassAsync(() => ValueTask.FromResult(7), default).AsTask();
        await Task.Delay(100);
        Assert.Equal((1, false), (turnstile.Waiting, late.IsCompleted));
        release.Set();
        await Task.WhenAll(holders);
        Assert.Equal(isRefused, await Record.ExceptionAsync(() => late) is BusyException);
        Assert.Equal(8, await turnstile.PassAsync(() => ValueTask.FromResult(8), default));
    }
}
