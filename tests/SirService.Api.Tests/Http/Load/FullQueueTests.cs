using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Hosting;
using SirService.Api.Http.Load;

namespace SirService.Tests;

public class FullQueueTests
{
    private const string Ensemble = """
        {
          'simulation': {
            'model': 'sir',
            'parameters': { 'r0': 2, 'infectiousPeriod': 5 },
            'initial': { 'S': 999990, 'I': 10 }
          },
          'uncertain': [{ 'parameter': 'r0', 'distribution': 'uniform', 'min': 1.5, 'max': 3.5 }]
        }
        """;

    [Fact]
    public async Task A_full_queue_turns_heavy_work_away_and_still_simulates()
    {
        await using var service = Start(("Queue:Length", "0"));
        var client = service.CreateClient();
        var queue = service.Services.GetRequiredService<WorkQueue>();
        using var held = await HeldTurns.OfHeavyWork(queue);

        using var refusal = await client.PostAsync("/ensemble", Body(Ensemble));
        var problem = await Read(refusal, status: 503);
        Assert.Contains("queue", problem.Text("detail"));
        Assert.True(refusal.Headers.RetryAfter.Delta > TimeSpan.Zero);

        // Once its model is compiled, a simulation is light work.
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        var simulation = await Post("/simulate", "{ 'model': 'sir' }", client: client);
        Assert.Equal("sir", simulation.Text("model"));

        await held.Release();
        var ensemble = await Post("/ensemble", Ensemble, client: client);
        Assert.Equal(1000, ensemble.Number("members"));
    }
}
