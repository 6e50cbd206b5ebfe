using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Features;
using SirService.Api.Features.Simulate;
using SirService.Api.Hosting;
using SirService.Api.Http.Json;
using SirService.Api.Http.Load;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Tests;

public class LineTests
{
    private const string ManySteps = "{ 'model': 'sir', 'solver': { 'method': 'rk4', 'step': 5e-4 } }";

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

    [Theory]
    [InlineData("/rt", 30, "'serialInterval': { 'mean': 5, 'sd': 2 }", 1)]
    [InlineData("/rt", 300, "'serialInterval': { 'mean': 5, 'sd': 2 }", 10)]
    [InlineData("/growth", 300, "'count': 1", 1)]
    [InlineData("/growth", 3000, "'count': 4", double.PositiveInfinity)]
    public void A_series_joins_the_line_for_its_length(string route, int days, string fields, double mostMilliseconds)
    {
        using var lines = new Lines(new QueueSettings());
        string rising = string.Join(',', Enumerable.Range(1, days));
        var request = Parse($"{{ {fields}, 'series': {{ 'times': [{rising}], 'values': [{rising}] }} }}");
        var operation = AllFeatures.List.OfType<Operation>().Single(each => each.Route == route);

        var computation = operation.Prepare(
            new JsonText(request.ToJsonString()),
            new RequestContext(RequestRules.WithDefaultLimits())
        );

        Assert.Equal(mostMilliseconds, lines.For(computation.Estimate()).MostMilliseconds);
    }

    [Fact]
    public async Task A_small_simulation_is_answered_while_large_ones_wait()
    {
        await using var service = Start(("Queue:WaitSeconds", "600"), ("Limits:BudgetSeconds", "600"));
        var client = service.CreateClient();
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        var lines = service.Services.GetRequiredService<Lines>();
        using var held = await HeldTurns.OfEveryCore(lines.Last.Turnstile);
        var large = Post("/simulate", ManySteps, client: client);
        await Eventually(() => lines.Last.Turnstile.Waiting == 1);

        // On a busy machine one may overrun its turns and join the large, so several are sent.
        Task<JsonNode> Small(int people) =>
            Post("/simulate", $"{{ 'model': 'sir', 'population': {people} }}", client: client);
        var small = Enumerable.Range(1000, 5).Select(Small).ToArray();
        var first = await await Task.WhenAny(small);

        Assert.Equal("sir", first.Text("model"));
        Assert.False(large.IsCompleted);
        await held.Release();
        await Task.WhenAll(small);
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
}
