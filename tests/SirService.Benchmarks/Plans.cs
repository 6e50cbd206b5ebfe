using System.Text;
using SirService.Api.Requests;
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
        return Resolver.Resolve(JsonBody.Bind<SimulateRequest>(Encoding.UTF8.GetBytes(request), null, faults), faults) ?? throw faults.ToException();
    }
}
