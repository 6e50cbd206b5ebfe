using SirService.Core.Analysis;
using SirService.Core.Problems;
using SirService.Core.Requests.Planning;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Requests.Simulate;

/// <summary>Puts names to a run's numbers. The series stay in the trajectory, which must outlive the reply.</summary>
internal static class SimulateReplies
{
    public static SimulateReply From(SimulationPlan plan, Trajectory run, AnalysisResult analysis)
    {
        var (problem, total) = (plan.Problem, run.Total());
        return new SimulateReply
        {
            Model = plan.ModelId,
            Parameters = Parameters(problem, null),
            Warnings = [.. plan.Warnings, .. run.Warnings, .. analysis.Warnings],
            Summary = Summary(plan, total, problem.Values.Population),
            Analysis = AnalysisReply.From(problem, analysis, []),
            Timeline =
            [
                .. run
                    .Timeline.Select(period => period with { End = Math.Min(period.End, problem.Time.End) })
                    .Where(period => period.End > period.Start)
                    .Select(period => Period(plan, period)),
            ],
            Solver = new()
            {
                Method = run.Work.Method,
                Steps = run.Work.Steps,
                Evaluations = run.Work.Evaluations,
                Seed = problem.Solver.IsRandom ? problem.Solver.Seed : null,
            },
            Time = problem.Time.Points,
            Dates = plan.Dates,
            Series = Series(problem, total),
            Incidence = problem.Model.IsEpidemic ? total.Incidence : null,
            Flows = Flows(problem, total),
            Rt = problem.Model.IsEpidemic ? run.Rt() : null,
            Groups = problem
                .Grouping?.Names.Index()
                .ToDictionary(group => group.Item, group => Group(plan, run.Group(group.Index), group.Index)),
        };
    }

    public static SummaryReply Summary<T>(SimulationPlan plan, T outcome, double population)
        where T : ISummary
    {
        var model = plan.Problem.Model;
        Dictionary<string, PeakReply> peaks = new(model.Compartments.Length);
        Dictionary<string, double> final = new(model.Compartments.Length);
        foreach (var (i, name) in model.Compartments.Index())
        {
            var (time, value) = outcome.Peak(i);
            (peaks[name], final[name]) = (
                new()
                {
                    Time = time,
                    Value = value,
                    Date = plan.Calendar?.DayOf(time),
                },
                outcome.Final(i)
            );
        }

        double? infections = model.IsEpidemic ? outcome.TotalInfections : null;
        return new()
        {
            Peaks = peaks,
            Final = final,
            TotalInfections = infections,
            AttackRate = population > 0 ? infections / population : null,
        };
    }

    /// <summary>Those that all groups share, or one group's own values of the rest.</summary>
    public static Dictionary<string, double> Parameters(Problem problem, int? group)
    {
        Dictionary<string, double> values = [];
        foreach (var (i, name) in problem.Model.Parameters.Index())
        {
            var byGroup = problem.Values.Parameters.AsSpan(i * problem.Groups, problem.Groups);
            if (byGroup.ContainsAnyExcept(byGroup[0]) == group.HasValue)
                values[name] = byGroup[group ?? 0];
        }

        return values;
    }

    private static Dictionary<string, Column> Series(Problem problem, Outcome outcome)
    {
        Dictionary<string, Column> series = [];
        foreach (int i in problem.Output.Compartments)
            series[problem.Model.Compartments[i]] = outcome.Compartment(i);
        foreach (var (place, name) in problem.Output.Derived.Index())
            series[name] = outcome.Derived(place);
        return series;
    }

    private static Dictionary<string, Column> Flows(Problem problem, Outcome outcome) =>
        problem
            .Output.Flows.Index()
            .ToDictionary(flow => problem.Model.Flows[flow.Item].Name, flow => outcome.Flow(flow.Index));

    private static GroupReply Group(SimulationPlan plan, Outcome outcome, int group) =>
        new()
        {
            Parameters = Parameters(plan.Problem, group),
            Summary = Summary(plan, outcome, plan.Problem.Grouping!.Sizes[group]),
            Series = Series(plan.Problem, outcome),
            Incidence = plan.Problem.Model.IsEpidemic ? outcome.Incidence : null,
            Flows = Flows(plan.Problem, outcome),
        };

    private static PeriodReply Period(SimulationPlan plan, Period period) =>
        new()
        {
            Name = plan.Problem.Interventions[period.Intervention].Name,
            Start = period.Start,
            End = period.End,
            StartDate = plan.Calendar?.DayAfter(period.Start),
            EndDate = plan.Calendar?.DayOf(period.End),
        };
}
