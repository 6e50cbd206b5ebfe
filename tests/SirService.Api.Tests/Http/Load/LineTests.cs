using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Features.Simulate;
using SirService.Api.Hosting;
using SirService.Api.Http.Json;
using SirService.Api.Http.Load;
using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Tests;

public sealed class LineTests : IDisposable
{
    private const string ManySteps = "{ 'model': 'sir', 'solver': { 'method': 'rk4', 'step': 5e-4 } }";

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private readonly CountdownEvent allInside = new(Environment.ProcessorCount);
    private readonly ManualResetEventSlim release = new();

    [Theory]
    [InlineData("{ 'model': 'sir' }", 1)]
    [InlineData("{ 'model': 'seihrd', 'time': { 'end': 730 } }", 1)]
    [InlineData("{ 'model': 'seihrd', 'time': { 'step': 0.05 } }", 10)]
    [InlineData(ManySteps, double.PositiveInfinity)]
    [InlineData("{ 'model': 'sirs', 'time': { 'end': 1e6, 'step': 1e4 } }", double.PositiveInfinity)]
    [InlineData("{ 'model': 'sir', 'population': 1e6, 'solver': { 'method': 'gillespie' } }", double.PositiveInfinity)]
    [InlineData("{ 'model': 'sir', 'stages': { 'I': 300 } }", double.PositiveInfinity)]
    public void A_request_joins_the_line_for_its_size(string request, double mostMillisecondsOfLine)
    {
        using var lines = new Lines(new QueueSettings());
        var json = new JsonText(Parse(request).ToJsonString());
        var context = new RequestContext(RequestRules.WithDefaultLimits());

        var computation = SimulateFeature.Operation.Prepare(json, context);

        Assert.Equal(mostMillisecondsOfLine, lines.For(computation.Estimate()).MostMilliseconds);
    }

    [Fact]
    public async Task A_small_simulation_is_answered_while_large_ones_wait()
    {
        await using var service = Start(("Queue:WaitSeconds", "600"), ("Limits:BudgetSeconds", "600"));
        var client = service.CreateClient();
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        var lines = service.Services.GetRequiredService<Lines>();
        var holders = HoldEveryCore(lines.Last);
        var large = Post("/simulate", ManySteps, client: client);
        await Eventually(() => Task.FromResult(lines.Last.Turnstile.Waiting == 1));

        // On a busy machine one may overrun its turns and join the large, so several are sent.
        Task<JsonNode> Small(int people) =>
            Post("/simulate", $"{{ 'model': 'sir', 'population': {people} }}", client: client);
        var small = Enumerable.Range(1000, 5).Select(Small).ToArray();
        var first = await await Task.WhenAny(small).WaitAsync(Deadline);

        Assert.Equal("sir", first.Text("model"));
        Assert.False(large.IsCompleted);
        release.Set();
        await Task.WhenAll([holders, .. small]);
        Assert.Equal("rk4", (await large).Text("solver/method"));
    }

    [Fact]
    public async Task Work_that_overruns_starts_over_in_each_line_and_then_in_the_queue()
    {
        var settings = new QueueSettings { WaitSeconds = 600 };
        using var lines = new Lines(settings);
        using var queue = new WorkQueue(settings, new Limits(), lines);
        int tries = 0;
        bool IsOnPool(Budget _)
        {
            tries++;
            if (tries <= 3)
                throw new NotComputableException(Failure.BudgetSpent, time: null, Phrase.Verbatim("Too long."));
            return Thread.CurrentThread.IsThreadPoolThread;
        }

        bool endedOnPool = await queue.RunLightAsync(IsOnPool, milliseconds: 0, CancellationToken.None);

        Assert.Equal(4, tries);
        Assert.False(endedOnPool);
    }

    public void Dispose()
    {
        release.Set();
        allInside.Dispose();
        release.Dispose();
    }

    private Task<bool[]> HoldEveryCore(Line line)
    {
        ValueTask<bool> WaitForRelease()
        {
            allInside.Signal();
            return ValueTask.FromResult(release.Wait(2 * Deadline));
        }

        Task<bool> Pass() => line.Turnstile.PassAsync(WaitForRelease, CancellationToken.None).AsTask();

        var holders = Enumerable.Range(0, allInside.InitialCount).Select(_ => OwnThread.Run(Pass).Unwrap());
        var allHolding = Task.WhenAll(holders);
        Assert.True(allInside.Wait(Deadline));
        return allHolding;
    }
}
