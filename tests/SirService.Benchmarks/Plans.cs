using System.Text;
using SirService.Api.Fit;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Models;

namespace SirService.Benchmarks;

internal static class Plans
{
    private static readonly SimulationResolver Resolver = new(new ModelCompiler(new Limits()), new Limits());

    public static SimulationPlan Of(string request)
    {
        var faults = new Faults();
        return Resolver.Resolve(JsonBody.Bind<SimulateRequest>(Encoding.UTF8.GetBytes(request), null, faults), faults)
            ?? throw faults.ToException();
    }

    public static FitWork OfFit(string text)
    {
        var faults = new Faults();
        var request = JsonBody.Bind<FitRequest>(Encoding.UTF8.GetBytes(text), null, faults);
        return FitResolver.Resolve(
            request,
            [.. request.Observations!.Select(each => new GivenSeries(each.ToSeries(), []))],
            Resolver,
            faults
        );
    }
}
