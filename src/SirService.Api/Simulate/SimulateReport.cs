using SirService.Api.Formats;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Models;
using SirService.Core.Simulation;
using SirService.Tables;

namespace SirService.Api.Simulate;

internal sealed class SimulateReport(SimulationPlan plan, SimulateReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public static string TitleOf(SimulationPlan plan, Labels labels) =>
        plan.ModelId is { } id ? labels.Of(ModelCatalogue.Find(id)!.Title, $"Modelo {id.ToUpperInvariant()}") : labels.Of("Simulation", "Simulação");

    /// <summary>A time as a chart's x.</summary>
    public static double Across(SimulationPlan plan, double time) => plan.Calendar is { } calendar ? time - calendar.Start + calendar.StartDate.DayNumber : time;

    /// <summary>Where several runs share a chart: the series that the caller chose, or else the last infected compartment.</summary>
    public static string[] Focus(SimulationPlan plan, IEnumerable<string> available) => plan.Problem is { Model.IsEpidemic: true, Output.Derived: [] } problem
        && problem.Output.Compartments.Length == problem.Model.Compartments.Length ? [.. available.Intersect([problem.Model.Compartments[problem.Model.Infected.Max()]])] : [.. available];

    public static IEnumerable<TableColumn> SeriesOf(SimulateReply run, string after = "")
    {
        static IEnumerable<TableColumn> Optional(string name, Column? values) => values is { } column ? [(name, row => column[row])] : [];
        return
        [
            .. Columns.Of(run.Series, after: after), .. Optional("incidence" + after, run.Incidence), .. Columns.Of(run.Flows, after: after), .. Optional("rt" + after, run.Rt),
            .. (run.Groups ?? []).SelectMany(group => Columns.Of(group.Value.Series.Concat(group.Value.Flows), after: $" [{group.Key}]{after}").Concat(Optional($"incidence [{group.Key}]{after}", group.Value.Incidence))),
        ];
    }

    public static object ParametersOf(SimulateReply run) => run.Parameters
        .Concat((run.Groups ?? []).SelectMany(group => group.Value.Parameters.Select(each => KeyValuePair.Create($"{each.Key} [{group.Key}]", each.Value)))).ToDictionary();

    public static Chart PhasePlane(SimulationPlan plan, (string Name, SimulateReply Run)[] runs, string phase, Labels labels)
    {
        var (faults, first) = (new Faults(), runs[0].Run);
        string[] known = [.. first.Series.Keys], asked = phase.Split(',', StringSplitOptions.TrimEntries);
        if (asked.Length != 2) faults.Add("phase", $"Give two series with a comma between, out of: {string.Join(", ", known.Take(30))}.");
        int[] found = Array.ConvertAll(asked, name => Names.Find(known, name, "series", faults, "phase"));
        faults.ThrowIfAny();

        var (x, y) = (known[found[0]], known[found[1]]);
        var equilibria = first.Analysis.Equilibria.Where(each => each.State.ContainsKey(x) && each.State.ContainsKey(y)).GroupBy(each => each.Stability).Select(alike => new Curve(alike.Key switch
        {
            Stability.Stable => labels.Of("stable equilibrium", "equilíbrio estável"),
            Stability.Unstable => labels.Of("unstable equilibrium", "equilíbrio instável"),
            _ => labels.Of("equilibrium", "equilíbrio"),
        }, [.. alike.Select(each => each.State[x])], [.. alike.Select(each => each.State[y])])
        { Marker = alike.Key == Stability.Stable ? Marker.Filled : Marker.Hollow });
        var start = new Curve(labels.Of("start", "início"), [first.Series[x][0]], [first.Series[y][0]]) { Marker = Marker.Dot };
        return new($"{TitleOf(plan, labels)}: {labels.Of("phase plane", "plano de fase")}", x, y, false,
            runs.Select(each => new Curve(each.Name, each.Run.Series[x].ToArray(), each.Run.Series[y].ToArray())).Concat(equilibria).Append(start));
    }

    public override Table Main() => Table.OfColumns("Series", reply.Time.Length, Columns.When(reply.Time, reply.Dates).Concat(SeriesOf(reply)));

    public override IEnumerable<Table> Sheets(Budget budget)
    {
        var (live, whyNot) = LiveSheets.Of(plan, reply, budget);
        var summary = Columns.Figures("Summary", new { reply.Model, reply.Summary, Analysis = reply.Analysis with { Warnings = [] }, reply.Timeline, reply.Solver });
        string[] notes = live is null ? [$"This workbook holds values and no formulas, because {whyNot}."] :
        [
            "Series is live. Change a cell in Parameters, or the first row of Series, and the run is recomputed by Euler's method.",
            "Peaks follows those changes. Summary and any column marked (values) hold values for the request as it was sent, and do not.",
        ];
        return [.. live ?? [Main(), Columns.Figures("Parameters", ParametersOf(reply))], summary, new("Notes", ["note"], notes.Select(note => new object?[] { note }))];
    }

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        if (options.Phase is not null) return PhasePlane(plan, [(labels.Of("trajectory", "trajetória"), reply)], options.Phase, labels);

        double[] x = Array.ConvertAll(reply.Time, time => Across(plan, time));
        var curves = reply.Series.Concat(reply.Flows).Select(each => new Curve(each.Key, x, each.Value.ToArray()));
        if (reply is { Series.Count: 0, Flows.Count: 0, Incidence: { } incidence }) curves = [new("incidence", x, incidence.ToArray())];
        return new(TitleOf(plan, labels), labels.TimeAxis(reply.Dates is not null), labels.ValueAxis(plan.Problem.Model.IsEpidemic), reply.Dates is not null, curves)
        {
            Subtitle = reply.Analysis.R0 is { } r0 ? $"R0 = {r0:0.##}".Replace('.', labels.DecimalMark) : null,
            Periods = reply.Timeline.Select(period => (period.Name, Across(plan, period.Start), Across(plan, period.End))),
        };
    }
}
