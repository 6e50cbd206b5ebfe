using SirService.Core.Analysis;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;
using SirService.Core.Requests.Simulate;

namespace SirService.Core.Requests.Compare;

/// <summary>A baseline and the scenarios to set beside it.</summary>
internal sealed record CompareCalculation(SimulationPlan Baseline, Scenario[] Scenarios) : ICalculation<CompareReply>
{
    public int Precision => Baseline.Precision;

    public static CompareCalculation Resolve(CompareRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new CompareValidator(limits));
        var faults = context.Faults;
        var resolver = new SimulationResolver(context);
        var baseline = resolver.ResolveWithin(request, faults);
        var scenarios = ScenarioResolver.Resolve(request.Scenarios, baseline, context.Limits, faults);

        var problem = baseline.Problem;
        double numbersInRun = SimulationResolver.NumbersIn(problem.Time, problem.Output, problem.Grouping?.Count);
        resolver.CheckReplySize((1 + scenarios.Length) * numbersInRun, faults, "scenarios");
        faults.ThrowIfAny();
        return new(baseline, scenarios);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Baseline.AddTo(key);
        key.Add(Scenarios, (to, scenario) => scenario.Plan.AddTo(to.Add(scenario.Name)));
    }

    public CompareReply Compute(Workspace workspace)
    {
        var baselineAnalysis = Analyzer.Analyze(Baseline.Problem, workspace.Budget);

        SimulateReply Run(SimulationPlan plan)
        {
            var run = workspace.Simulate(plan.Problem);

            // The analysis leaves out interventions and events, so only other rates can change it.
            bool hasSameRates = plan.Problem.Values.Parameters.SequenceEqual(Baseline.Problem.Values.Parameters);
            var analysis = hasSameRates ? baselineAnalysis : Analyzer.Analyze(plan.Problem, workspace.Budget);
            return SimulateReplies.From(plan, run, analysis);
        }

        var baseline = Run(Baseline);
        List<Warning> warnings = [.. baseline.Warnings];
        List<ScenarioReply> scenarios = [];
        foreach (var scenario in Scenarios)
        {
            var result = scenario.Naming(() => Run(scenario.Plan));
            scenarios.Add(ScenarioReply.From(scenario.Name, result, baseline.Summary));
            warnings.AddRange(scenario.Own(result.Warnings, baseline.Warnings));
        }

        return new CompareReply(warnings, baseline, scenarios);
    }
}
