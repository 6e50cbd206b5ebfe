using SirService.Core.Analysis;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Simulate;

/// <summary>One run of a model, with its analysis.</summary>
internal sealed record SimulateCalculation(SimulationPlan Plan) : ICalculation<SimulateReply>
{
    public int Precision => Plan.Precision;

    public static SimulateCalculation Resolve(SimulateRequest request, RequestContext context) =>
        new(new SimulationResolver(context).ResolveWhole(request, SimulationRole.Reported));

    public double EstimateMilliseconds() => TimeEstimate.OfRun(Plan.Problem) + TimeEstimate.OfAnalysis(Plan.Problem);

    public void AddTo(FingerprintBuilder key) => Plan.AddTo(key);

    public SimulateReply Compute(Workspace workspace)
    {
        var run = workspace.Simulate(Plan.Problem);
        var analysis = Analyzer.Analyze(Plan.Problem, workspace.Budget);
        return SimulateReplies.From(Plan, run, analysis);
    }
}
