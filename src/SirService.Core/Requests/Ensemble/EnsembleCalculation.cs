using SirService.Core.Ensembles;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Compare;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Ensemble;

/// <summary>A resolved /ensemble request.</summary>
internal sealed record EnsembleCalculation(
    EnsembleRequest Request,
    SimulationPlan Baseline,
    EnsemblePlan Plan,
    long Seed,
    Overlay Overlay,
    Uncertainty[] Uncertain,
    Scenario[] Scenarios,
    List<Warning> Warnings
) : ICalculation<EnsembleReply>
{
    public int Precision => Baseline.Precision;

    public static EnsembleCalculation Resolve(EnsembleRequest request, RequestContext context) =>
        EnsembleResolver.Resolve(request, context, isInParts: false);

    /// <summary>For a job, which runs a share of the members at a time and may therefore have more.</summary>
    public static EnsembleCalculation ResolveInParts(EnsembleRequest request, RequestContext context) =>
        EnsembleResolver.Resolve(request, context, isInParts: true);

    public EnsembleReply Compute(Workspace workspace) =>
        new EnsembleReplies(this).From(new EnsembleRun(this, workspace.Workers, workspace.Budget).Arms());

    public int BandRows => Plan.Series.Length * Baseline.Problem.Time.Points.Length;

    public void AddTo(FingerprintBuilder key)
    {
        Overlay.AddTo(Baseline.AddTo(key));
        key.Add(Plan.Members)
            .Add(Plan.Levels)
            .Write(Seed)
            .Add(Plan.Series, (to, series) => to.Write(series))
            .Add(Plan.Thresholds, (to, threshold) => to.Write(threshold.Series).Add(threshold.Value))
            .Add(Uncertain, (to, each) => to.Add(each.Distribution.ToString()).Add(each.Min).Add(each.Max))
            .Add(Scenarios, (to, scenario) =>
                scenario.Overlay.AddTo(scenario.Plan.AddTo(to.Add(scenario.Name).Add(scenario.Values)))
            );
    }
}
