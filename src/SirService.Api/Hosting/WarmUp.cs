using SirService.Api.Features.Ensemble;
using SirService.Api.Features.Simulate;
using SirService.Api.Http.Json;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Models;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Hosting;

/// <summary>
/// Runs each built-in model and a small ensemble once at start, so that no caller waits for their compilation.
/// </summary>
internal sealed class WarmUp : BackgroundService
{
    private const string SmallEnsemble = """
        {
          "simulation": { "model": "sir" },
          "members": 64,
          "uncertain": [{ "parameter": "r0", "distribution": "uniform", "min": 2, "max": 3 }]
        }
        """;

    // The configured limits may be too tight for the default runs.
    private readonly RequestRules rules = RequestRules.WithDefaultLimits();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Run(() => RunAll(stoppingToken), stoppingToken);

    private void RunAll(CancellationToken stopping)
    {
        foreach (string id in ModelCatalogue.Ids.TakeWhile(_ => !stopping.IsCancellationRequested))
            Run(SimulateFeature.Operation, $$"""{"model": "{{id}}"}""");
        Run(EnsembleFeature.Operation, SmallEnsemble);
    }

    private void Run(Operation operation, string request)
    {
        var computation = operation.Prepare(new JsonText(request), new RequestContext(rules));
        computation.Run(Workers.One, Budget.Unlimited).LetGo();
    }
}
