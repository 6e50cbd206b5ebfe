using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Growth;

namespace SirService.Api.Features.Growth;

internal static class GrowthFeature
{
    public static Operation Operation { get; } =
        new Operation<GrowthRequest, GrowthCalculation, GrowthReply>(GrowthCalculation.Resolve)
        {
            Route = "/growth",
            Section = Sections.Data,
            Summary = "Fit exponential stretches, and find their breaks",
            Description = "Least squares on the logarithm. Values that are missing or not above 0 are left out.",
            RunsForEachPlace = true,
        };
}
