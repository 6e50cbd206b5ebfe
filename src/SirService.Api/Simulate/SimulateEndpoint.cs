using SirService.Api.Caching;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Simulation;

namespace SirService.Api.Simulate;

internal static class SimulateEndpoint
{
    private const string Route = "/simulate";

    public static void MapSimulate(this IEndpointRouteBuilder routes) => routes.MapPost(Route, Simulate)
        .WithName("simulate").WithTags("Simulation").WithSummary("Run a model")
        .WithDescription("Returns time series, peaks and the analysis of a built-in model or one of your own. `{\"model\": \"sir\"}` alone runs.")
        .Takes<SimulateRequest>().Computes<SimulateReply>();

    public static StoredReply Compute(SimulationPlan plan, Budget budget)
    {
        using var run = Simulator.Run(plan.Problem, budget);
        return ReplyJson.Write(SimulateReplies.From(plan, run, Analyzer.Analyze(plan.Problem, budget)), plan.Precision);
    }

    private static ValueTask<CachedReply> Simulate(Posted<SimulateRequest> request, SimulationResolver resolver, ReplyCache cache)
    {
        var plan = resolver.Resolve(request.Value, request.Faults) ?? throw request.Faults.ToException();
        return cache.ServeAsync(request.Context, plan.AddTo(ReplyCache.KeyFor(Route)), budget => Compute(plan, budget));
    }
}
