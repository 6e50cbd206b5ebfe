using SirService.Api.Caching;
using SirService.Api.Formats;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;

namespace SirService.Api.Ensemble;

internal static class EnsembleEndpoint
{
    public const string Route = "/ensemble";

    public static void MapEnsemble(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Run)
            .WithName("ensemble")
            .WithTags("Many runs")
            .WithSummary("Carry uncertainty through a simulation")
            .WithDescription(
                "Draws uncertain parameters, or repeats a random method, and returns quantile bands, the spread of outcomes and the chance of passing thresholds."
            )
            .Takes<EnsembleRequest>()
            .Presents<EnsembleReply>();

    public static StoredReply Compute(
        EnsembleRequest request,
        EnsembleWork work,
        Presentation form,
        Workers workers,
        Budget budget
    ) =>
        form.Write(
            new EnsembleReplies(work).From(new EnsembleRun(work, workers, budget).Arms()),
            work.Baseline.Precision,
            reply => new EnsembleReport(work.Baseline, request, reply),
            budget
        );

    public static Computation Prepare(IRequest<EnsembleRequest> request, SimulationResolver resolver)
    {
        var work = EnsembleResolver.Resolve(request.Value, resolver, request.Faults);
        var form = request.Form();
        return Computation.Heavy(form.AddTo(work.AddTo(ReplyCache.KeyFor(Route))), (workers, budget) =>
            Compute(request.Value, work, form, workers, budget)
        );
    }

    private static ValueTask<CachedReply> Run(
        Posted<EnsembleRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => cache.ServeAsync(request.Context, Prepare(request, resolver));
}
