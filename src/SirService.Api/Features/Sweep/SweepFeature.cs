using SirService.Api.Http.Caching;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Sweep;

namespace SirService.Api.Features.Sweep;

internal static class SweepFeature
{
    public static Operation Operation { get; } =
        new Operation<SweepRequest, SweepCalculation, SweepReply>(SweepCalculation.Resolve)
        {
            Route = "/sweep",
            Section = Sections.ManyRuns,
            Summary = "Run a grid of parameter values",
            Description = "Returns R0 and the summary of a run for every combination of the axes' values.",
            Workload = Workload.Heavy,
            Report = (calculation, reply) => new SweepReport(calculation.Plan, calculation.AxisNames, reply),
            Splitter = new SweepSplitter(),
        };
}
