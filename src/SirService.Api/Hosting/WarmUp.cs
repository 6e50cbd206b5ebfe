using Microsoft.Net.Http.Headers;
using SirService.Api.Examples;
using SirService.Api.Features.Ensemble;
using SirService.Api.Features.Simulate;
using SirService.Api.Http.Caching;
using SirService.Api.Operations;
using SirService.Core.Models;

namespace SirService.Api.Hosting;

/// <summary>
/// Rehearses each built-in model, the examples of the light routes and a small ensemble at start, so that no caller
/// waits for their compilation.
/// </summary>
internal sealed class WarmUp(IServiceProvider services, OperationSet operations) : BackgroundService
{
    private const string SmallEnsemble = """
        {
          "simulation": { "model": "sir" },
          "members": 512,
          "uncertain": [{ "parameter": "r0", "distribution": "uniform", "min": 2, "max": 3 }]
        }
        """;

    private const string WrongRequest = """{ "model": "sir", "population": -1 }""";

    private static readonly HeaderDictionary OfProgram = [];
    private static readonly HeaderDictionary OfBrowser = new()
    {
        [HeaderNames.Accept] = "application/json, */*",
        [HeaderNames.AcceptEncoding] = "gzip, br",
        [HeaderNames.AcceptLanguage] = "pt-BR, en;q=0.9",
    };

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Run(() => RehearseAsync(stoppingToken), stoppingToken);

    private static string RequestFor(string model) => $$"""{ "model": "{{model}}" }""";

    private async Task RehearseAsync(CancellationToken stopping)
    {
        using var rehearsal = new Rehearsal(services);
        Task PostAsync(string route, string json, HeaderDictionary headers)
        {
            stopping.ThrowIfCancellationRequested();
            return rehearsal.PostAsync(route, json, headers, stopping);
        }

        string simulate = SimulateFeature.Operation.Route;
        foreach (string request in ModelCatalogue.Ids.Select(RequestFor).Append(WrongRequest))
        {
            await PostAsync(simulate, request, OfProgram);
            await PostAsync(simulate, request, OfBrowser);
            await PostAsync(simulate, request, OfBrowser);
        }

        foreach (var example in Example.All.Where(IsLight))
            await PostAsync(example.Route, example.Request.GetRawText(), OfProgram);
        await PostAsync(EnsembleFeature.Operation.Route, SmallEnsemble, OfProgram);
    }

    private bool IsLight(Example example) =>
        operations.Any(operation => operation.Route == example.Route && operation.Workload == Workload.Light);
}
