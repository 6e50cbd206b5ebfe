using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Models;
using SirService.Core.Requests.Planning;

namespace SirService.Api.Features.Shared;

/// <summary>What the charts of every route that runs a model share.</summary>
internal static class PlanCharts
{
    public static string TitleOf(SimulationPlan plan, Labels labels) =>
        plan.ModelId is { } id
            ? labels.Of(ModelCatalogue.Find(id)!.Title, $"Modelo {id.ToUpperInvariant()}")
            : labels.Of("Simulation", "Simulação");

    /// <summary>A time as a chart's x.</summary>
    public static double Across(SimulationPlan plan, double time) =>
        plan.Calendar is { } calendar ? time - calendar.Start + calendar.StartDate.DayNumber : time;

    /// <summary>Where several runs share a chart: the series that the caller chose, or else the last infected compartment.</summary>
    public static string[] Focus(SimulationPlan plan, IEnumerable<string> available) =>
        plan.Problem is { Model.IsEpidemic: true, Output.Derived: [] } problem
        && problem.Output.Compartments.Length == problem.Model.Compartments.Length
            ? [.. available.Intersect([problem.Model.Compartments[problem.Model.Infected.Max()]])]
            : [.. available];

    public static double[] Across(SimulationPlan plan, double[] times) =>
        Array.ConvertAll(times, time => Across(plan, time));

    /// <summary>The periods to shade are in model time.</summary>
    public static Chart OverTime(
        SimulationPlan plan,
        Labels labels,
        string title,
        IEnumerable<Curve> curves,
        IEnumerable<(string Name, double Start, double End)> periods
    ) =>
        new(
            title,
            labels.TimeAxis(plan.Calendar is not null),
            labels.ValueAxis(plan.Problem.Model.IsEpidemic),
            plan.Calendar is not null,
            curves
        )
        {
            Periods = periods.Select(period => (period.Name, Across(plan, period.Start), Across(plan, period.End))),
        };

    public static Chart PhasePlane(
        SimulationPlan plan,
        (string Name, SimulateReply Run)[] runs,
        string phase,
        Labels labels
    )
    {
        var (faults, first) = (new Faults(), runs[0].Run);
        string[] known = [.. first.Series.Keys],
            asked = phase.Split(',', StringSplitOptions.TrimEntries);
        if (asked.Length != 2)
            faults.Add("phase", $"Give two series with a comma between, out of: {string.Join(", ", known.Take(30))}.");
        int[] found = Array.ConvertAll(asked, name => Names.Find(known, name, "series", faults, "phase"));
        faults.ThrowIfAny();

        var (x, y) = (known[found[0]], known[found[1]]);
        var equilibria = first
            .Analysis.Equilibria.Where(each => each.State.ContainsKey(x) && each.State.ContainsKey(y))
            .GroupBy(each => each.Stability)
            .Select(alike => new Curve(
                alike.Key switch
                {
                    Stability.Stable => labels.Of("stable equilibrium", "equilíbrio estável"),
                    Stability.Unstable => labels.Of("unstable equilibrium", "equilíbrio instável"),
                    _ => labels.Of("equilibrium", "equilíbrio"),
                },
                [.. alike.Select(each => each.State[x])],
                [.. alike.Select(each => each.State[y])]
            )
            {
                Marker = alike.Key == Stability.Stable ? Marker.Filled : Marker.Hollow,
            });
        var start = new Curve(labels.Of("start", "início"), [first.Series[x][0]], [first.Series[y][0]])
        {
            Marker = Marker.Dot,
        };
        return new(
            $"{TitleOf(plan, labels)}: {labels.Of("phase plane", "plano de fase")}",
            x,
            y,
            false,
            runs.Select(each => new Curve(each.Name, each.Run.Series[x].ToArray(), each.Run.Series[y].ToArray()))
                .Concat(equilibria)
                .Append(start)
        );
    }
}
