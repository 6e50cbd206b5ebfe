using SirService.Core.Analysis;
using SirService.Core.Problems;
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
        var baseline = new SimulationResolver(context).ResolveWithin(request, SimulationRole.Reported);
        var scenarios = new ScenarioResolver(baseline, context.Limits).Resolve(request.Scenarios, faults);

        var problem = baseline.Problem;
        double numbersInRun = ReplySize.OfRun(problem.Time, problem.Output, problem.Grouping?.Count);
        ReplySize.Check((1 + scenarios.Length) * numbersInRun, context.Limits, faults, "scenarios");
        foreach (var (i, scenario) in scenarios.Index().Where(each => each.Item.Mildest is not null))
            CheckMildest(scenario, faults.At($"scenarios[{i}].mildest"));

        faults.ThrowIfAny();
        return new(baseline, scenarios);
    }

    public double EstimateMilliseconds()
    {
        static double Of(Problem problem) => TimeEstimate.OfRun(problem) + TimeEstimate.OfAnalysis(problem);

        // The runs of a search for the mildest measure write no series.
        const double SearchInRuns = 5;
        double OfScenario(Scenario scenario) =>
            Of(scenario.Plan.Problem) * (scenario.Mildest is null ? 1 : SearchInRuns);

        return Of(Baseline.Problem) + Scenarios.Sum(OfScenario);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Baseline.AddTo(key);
        key.Add(Scenarios, (to, scenario) => scenario.AddTo(to));
    }

    public CompareReply Compute(Workspace workspace)
    {
        var baselineAnalysis = Analyzer.Analyze(Baseline.Problem, workspace.Budget);
        var baseline = Run(Baseline, baselineAnalysis, workspace);

        List<Warning> warnings = [.. baseline.Warnings];
        List<ScenarioReply> scenarios = [];
        foreach (var scenario in Scenarios)
        {
            var found = scenario.Mildest is null
                ? null
                : scenario.NameInFailures(() => MildestSearch.Of(scenario, workspace.Budget));
            var plan = (found?.Scenario ?? scenario).Plan;
            var result = scenario.NameInFailures(() => Run(plan, baselineAnalysis, workspace));
            if (found?.Factor is not null && IsStillGrowing(result))
                result = result with { Warnings = [.. result.Warnings, MildestWarnings.OnlyPostpones()] };

            var difference = Difference(result.Summary, baseline.Summary);
            scenarios.Add(
                new()
                {
                    Name = scenario.Name,
                    Factor = found?.Factor,
                    Difference = difference,
                    Result = result,
                }
            );
            warnings.AddRange(scenario.AddedWarnings(result.Warnings, baseline.Warnings));
        }

        return new()
        {
            Warnings = warnings,
            Baseline = baseline,
            Scenarios = scenarios,
        };
    }

    private static void CheckMildest(Scenario scenario, Faults faults)
    {
        var problem = scenario.Plan.Problem;
        if (scenario.Mildest!.Confidence is not null)
            faults.Add("confidence", $"One run is certain of its result. A confidence applies only in /project.");
        if (problem.Thresholds.Length == 0)
            faults.Add("", $"Give simulation.thresholds, the levels to keep under.");
        if (problem.Solver.IsRandom)
            faults.Add("", $"One random run cannot tell how much is enough. Use a deterministic method.");
    }

    // Beds follow infections, so they may still be rising after those have turned.
    private static bool IsStillGrowing(SimulateReply run)
    {
        bool PeaksAtEnd(PassageReply threshold) =>
            run.Summary.Peaks.GetValueOrDefault(threshold.Series)?.Time == run.Time[^1];

        bool spreads = run.Rt is { } rt && rt[^1] > 1 && run.Incidence!.Value[^1] > 0;
        return spreads || run.Thresholds.Any(PeaksAtEnd);
    }

    private static DifferenceReply Difference(SummaryReply scenario, SummaryReply baseline)
    {
        Dictionary<string, PeakChangeReply> peaks = [];
        foreach (var (compartment, after) in scenario.Peaks)
        {
            var before = baseline.Peaks[compartment];
            peaks[compartment] = new() { Value = after.Value - before.Value, Time = after.Time - before.Time };
        }

        return new()
        {
            InfectionsAverted = baseline.TotalInfections - scenario.TotalInfections,
            Peaks = peaks,
            Hosts = [.. scenario.Hosts.Zip(baseline.Hosts, Difference)],
        };
    }

    private static HostChangeReply Difference(HostReply scenario, HostReply baseline) =>
        new()
        {
            Compartments = baseline.Compartments,
            Vector = baseline.Vector,
            InfectionsAverted = baseline.TotalInfections - scenario.TotalInfections,
        };

    private SimulateReply Run(SimulationPlan plan, AnalysisResult baselineAnalysis, Workspace workspace)
    {
        var run = workspace.Simulate(plan.Problem);

        // The analysis leaves out interventions and events, so only other rates can change it.
        bool hasSameRates = plan.Problem.Values.Parameters.SequenceEqual(Baseline.Problem.Values.Parameters);
        var analysis = hasSameRates ? baselineAnalysis : Analyzer.Analyze(plan.Problem, workspace.Budget);
        return SimulateReplies.From(plan, run, analysis);
    }
}
