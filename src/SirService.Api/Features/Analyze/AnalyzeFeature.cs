using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Analyze;

namespace SirService.Api.Features.Analyze;

internal static class AnalyzeFeature
{
    public static Operation Operation { get; } =
        new Operation<SimulateRequest, AnalyzeCalculation, AnalysisReply>(AnalyzeCalculation.Resolve)
        {
            Route = "/analyze",
            Section = Sections.Simulation,
            Summary = "Analyse a model from its equations",
            Description =
                "Takes a /simulate request and returns only R0, growth, herd immunity, final size, "
                + "elasticities and equilibria.",
        };
}
