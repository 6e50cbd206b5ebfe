using SirService.Api.Caching;
using SirService.Api.Requests;
using SirService.Api.Simulate;

namespace SirService.Api.Sweep;

internal static class SweepEndpoint
{
    public const string Route = "/sweep";

    public static void MapSweep(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Sweep)
            .WithName("sweep")
            .WithTags("Many runs")
            .WithSummary("Run a grid of parameter values")
            .WithDescription("Returns R0 and the summary of a run for every combination of the axes' values.")
            .Takes<SweepRequest>()
            .Presents<SweepReply>();

    public static Computation Prepare(IRequest<SweepRequest> request, SimulationResolver resolver)
    {
        var (grid, form) = (SweepGrid.Resolve(request.Value, resolver, request.Faults), request.Form());
        return Computation.Heavy(form.AddTo(grid.AddTo(ReplyCache.KeyFor(Route))), (workers, budget) =>
        {
            var (tally, runs) = grid.Run(0, grid.Runs, workers, budget);
            return form.Write(
                grid.Reply(tally, runs),
                grid.Plan.Precision,
                reply => new SweepReport(grid.Plan, [.. grid.Overlay.Spellings.Select(each => each.Name)], reply),
                budget
            );
        });
    }

    private static ValueTask<CachedReply> Sweep(
        Posted<SweepRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => cache.ServeAsync(request.Context, Prepare(request, resolver));
}
