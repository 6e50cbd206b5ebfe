using SirService.Api.Caching;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core.Analysis;

namespace SirService.Api.Analyze;

internal static class AnalyzeEndpoint
{
    public const string Route = "/analyze";

    public static void MapAnalyze(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Analyze)
            .WithName("analyze")
            .WithTags("Simulation")
            .WithSummary("Analyse a model from its equations")
            .WithDescription(
                "Takes a /simulate request and returns only R0, growth, herd immunity, final size, elasticities and equilibria."
            )
            .Takes<SimulateRequest>()
            .Computes<AnalysisReply>();

    public static Computation Prepare(IRequest<SimulateRequest> request, SimulationResolver resolver)
    {
        var plan = resolver.Resolve(request.Value, request.Faults) ?? throw request.Faults.ToException();
        return Computation.Light(plan.AddTo(ReplyCache.KeyFor(Route)), budget =>
            ReplyJson.Write(
                AnalysisReply.From(plan.Problem, Analyzer.Analyze(plan.Problem, budget), plan.Warnings),
                plan.Precision
            )
        );
    }

    private static ValueTask<CachedReply> Analyze(
        Posted<SimulateRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => cache.ServeAsync(request.Context, Prepare(request, resolver));
}
