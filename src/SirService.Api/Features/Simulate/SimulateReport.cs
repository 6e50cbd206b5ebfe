using SirService.Api.Features.Shared;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Simulate;

internal sealed class SimulateReport(SimulationPlan plan, SimulateReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public static IEnumerable<TableColumn> SeriesOf(SimulateReply run, string after = "")
    {
        static IEnumerable<TableColumn> Optional(string name, Column? values) =>
            values is { } column ? [(name, row => column[row])] : [];
        return
        [
            .. Columns.Of(run.Series, after: after),
            .. Optional("incidence" + after, run.Incidence),
            .. Columns.Of(run.Flows, after: after),
            .. Optional("rt" + after, run.Rt),
            .. (run.Groups ?? []).SelectMany(group =>
                Columns
                    .Of(group.Value.Series.Concat(group.Value.Flows), after: $" [{group.Key}]{after}")
                    .Concat(Optional($"incidence [{group.Key}]{after}", group.Value.Incidence))
            ),
        ];
    }

    public static object ParametersOf(SimulateReply run) =>
        run
            .Parameters.Concat(
                (run.Groups ?? []).SelectMany(group =>
                    group.Value.Parameters.Select(each => KeyValuePair.Create($"{each.Key} [{group.Key}]", each.Value))
                )
            )
            .ToDictionary();

    public override Table Main() =>
        Table.OfColumns("Series", reply.Time.Length, Columns.When(reply.Time, reply.Dates).Concat(SeriesOf(reply)));

    public override IEnumerable<Table> Sheets(Budget budget)
    {
        var (live, whyNot) = LiveSheets.Of(plan, reply, budget);
        var summary = Columns.Figures(
            "Summary",
            new
            {
                reply.Model,
                reply.Summary,
                Analysis = reply.Analysis with
                {
                    Warnings = [],
                },
                reply.Timeline,
                reply.Solver,
            }
        );
        string[] notes = live is null
            ? [$"This workbook holds values and no formulas, because {whyNot}."]
            :
            [
                "Series is live. Change a cell in Parameters, or the first row of Series, and the run is recomputed by Euler's method.",
                "Peaks follows those changes. Summary and any column marked (values) hold values for the request as it was sent, and do not.",
            ];
        return
        [
            .. live ?? [Main(), Columns.Figures("Parameters", ParametersOf(reply))],
            summary,
            new("Notes", ["note"], notes.Select(note => new object?[] { note })),
        ];
    }

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        if (options.Phase is not null)
            return PlanCharts.PhasePlane(plan, [(labels.Of("trajectory", "trajetória"), reply)], options.Phase, labels);

        double[] x = PlanCharts.Across(plan, reply.Time);
        var curves = reply.Series.Concat(reply.Flows).Select(each => new Curve(each.Key, x, each.Value.ToArray()));
        if (reply is { Series.Count: 0, Flows.Count: 0, Incidence: { } incidence })
            curves = [new("incidence", x, incidence.ToArray())];
        return PlanCharts.OverTime(
            plan,
            labels,
            PlanCharts.TitleOf(plan, labels),
            curves,
            reply.Timeline.Select(period => (period.Name, period.Start, period.End))
        ) with
        {
            Subtitle = reply.Analysis.R0 is { } r0 ? $"R0 = {r0:0.##}".Replace('.', labels.DecimalMark) : null,
        };
    }
}
