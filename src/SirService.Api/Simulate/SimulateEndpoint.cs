using SirService.Api.Caching;
using SirService.Api.Formats;
using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Simulation;

namespace SirService.Api.Simulate;

internal static class SimulateEndpoint
{
    public const string Route = "/simulate";

    public static void MapSimulate(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Simulate)
            .WithName("simulate")
            .WithTags("Simulation")
            .WithSummary("Run a model")
            .WithDescription(
                "Returns time series, peaks and the analysis of a built-in model or one of your own. `{\"model\": \"sir\"}` alone runs."
            )
            .Takes<SimulateRequest>()
            .Presents<SimulateReply>();

    public static StoredReply Compute(SimulationPlan plan, Presentation form, Budget budget)
    {
        using var run = Simulator.Run(plan.Problem, budget);
        return form.Write(
            SimulateReplies.From(plan, run, Analyzer.Analyze(plan.Problem, budget)),
            plan.Precision,
            reply => new SimulateReport(plan, reply),
            budget
        );
    }

    public static Computation Prepare(IRequest<SimulateRequest> request, SimulationResolver resolver)
    {
        var plan = resolver.Resolve(request.Value, request.Faults) ?? throw request.Faults.ToException();
        var form = request.Form(hasPhasePlane: true);
        return Computation.Light(form.AddTo(plan.AddTo(ReplyCache.KeyFor(Route))), budget =>
            Compute(plan, form, budget)
        );
    }

    private static ValueTask<CachedReply> Simulate(
        Posted<SimulateRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => cache.ServeAsync(request.Context, Prepare(request, resolver));
}
