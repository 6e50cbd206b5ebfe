using SirService.Api.Http.Caching;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Fit;

namespace SirService.Api.Features.Fit;

internal static class FitFeature
{
    public static Operation Operation { get; } =
        new Operation<FitRequest, FitCalculation, FitReply>(FitCalculation.Resolve)
        {
            Route = "/fit",
            Section = Sections.Data,
            Summary = "Fit a model to observed series",
            Description =
                "Estimates parameters, initial values, a reporting rate and changes in transmission, with 95% "
                + "intervals and a request that is ready to post.",
            Workload = Workload.Heavy,
            Report = (calculation, reply) => new FitReport(calculation.Plan, reply),
        };
}
