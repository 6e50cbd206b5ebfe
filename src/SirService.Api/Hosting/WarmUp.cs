using SirService.Api.Ensemble;
using SirService.Api.Formats;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Models;

namespace SirService.Api.Hosting;

/// <summary>Runs each built-in model and a small ensemble once at start, so that no caller waits for their compilation.</summary>
internal sealed class WarmUp : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Run(
            () =>
            {
                // With its own limits, since the configured ones may be too tight for the default runs.
                var limits = new Limits();
                var resolver = new SimulationResolver(new ModelCompiler(limits), limits);
                foreach (string id in ModelCatalogue.Ids.TakeWhile(_ => !stoppingToken.IsCancellationRequested))
                    SimulateEndpoint.Compute(
                        resolver.Resolve(new SimulateRequest { Model = id }, new Faults())!,
                        Presentation.Json,
                        Budget.Unlimited
                    );

                var ensemble =
                    """{"simulation": {"model": "sir"}, "members": 64, "uncertain": [{"parameter": "r0", "distribution": "uniform", "min": 2, "max": 3}]}"""u8;
                var request = JsonBody.Bind<EnsembleRequest>(ensemble.ToArray(), null, new Faults());
                EnsembleEndpoint.Compute(
                    request,
                    EnsembleResolver.Resolve(request, resolver, new Faults()),
                    Presentation.Json,
                    Workers.One,
                    Budget.Unlimited
                );
            },
            stoppingToken
        );
}
