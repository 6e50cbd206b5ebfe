using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Compare;

namespace SirService.Api.Features.Compare;

internal static class CompareFeature
{
    public static Operation Operation { get; } =
        new Operation<CompareRequest, CompareCalculation, CompareReply>(CompareCalculation.Resolve)
        {
            Route = "/compare",
            Section = Sections.ManyRuns,
            Summary = "Set scenarios beside a baseline",
            Description =
                "Runs the baseline and each scenario, and returns the infections averted and the change in "
                + "each peak.",
            Report = (calculation, reply) => new CompareReport(calculation.Baseline, reply),
            DrawsPhasePlane = true,
        };
}
