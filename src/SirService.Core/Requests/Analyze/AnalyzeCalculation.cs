using SirService.Core.Analysis;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Analyze;

/// <summary>The analysis of a model, without a run.</summary>
internal sealed record AnalyzeCalculation(SimulationPlan Plan) : ICalculation<AnalysisReply>
{
    public int Precision => Plan.Precision;

    public static AnalyzeCalculation Resolve(SimulateRequest request, RequestContext context) =>
        new(new SimulationResolver(context).ResolveWhole(request, SimulationRole.Reported));

    public double EstimateMilliseconds() => TimeEstimate.OfAnalysis(Plan.Problem);

    public void AddTo(FingerprintBuilder key) => Plan.AddTo(key);

    public AnalysisReply Compute(Workspace workspace)
    {
        var analysis = Analyzer.Analyze(Plan.Problem, workspace.Budget);
        return AnalysisReplies.From(Plan.Problem, analysis, Plan.Warnings);
    }
}
