using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Models;

namespace SirService.Api.Hosting;

/// <summary>Runs each built-in model once at start, so that no caller waits for its compilation.</summary>
internal sealed class WarmUp : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Run(() =>
    {
        // With its own limits, since the configured ones may be too tight for the default runs.
        var limits = new Limits();
        var resolver = new SimulationResolver(new ModelCompiler(limits), limits);
        foreach (string id in ModelCatalogue.Ids.TakeWhile(_ => !stoppingToken.IsCancellationRequested))
            SimulateEndpoint.Compute(resolver.Resolve(new SimulateRequest { Model = id }, new Faults())!, Budget.Unlimited);
    }, stoppingToken);
}
