using SirService.Api.Caching;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;

namespace SirService.Api.Ensemble;

internal static class EnsembleEndpoint
{
    private const string Route = "/ensemble";

    public static void MapEnsemble(this IEndpointRouteBuilder routes) => routes.MapPost(Route, Run)
        .WithName("ensemble").WithTags("Many runs").WithSummary("Carry uncertainty through a simulation")
        .WithDescription("Draws uncertain parameters, or repeats a random method, and returns quantile bands, the spread of outcomes and the chance of passing thresholds.")
        .Takes<EnsembleRequest>().Computes<EnsembleReply>();

    public static StoredReply Compute(EnsembleWork work, Workers workers, Budget budget) => ReplyJson.Write(new EnsembleRun(work, workers, budget).Reply(), work.Baseline.Precision);

    private static ValueTask<CachedReply> Run(Posted<EnsembleRequest> request, SimulationResolver resolver, ReplyCache cache)
    {
        var work = EnsembleResolver.Resolve(request.Value, resolver, request.Faults);
        return cache.ServeHeavyAsync(request.Context, work.AddTo(ReplyCache.KeyFor(Route)), (workers, budget) => Compute(work, workers, budget));
    }
}
