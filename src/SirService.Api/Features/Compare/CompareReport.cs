using SirService.Api.Features.Shared;
using SirService.Api.Features.Simulate;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Compare;

internal sealed class CompareReport(SimulationPlan plan, CompareReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        Table.OfColumns(
            "Series",
            reply.Baseline.Time.Length,
            Columns
                .When(reply.Baseline.Time, reply.Baseline.Dates)
                .Concat(Runs("baseline").SelectMany(each => SimulateReport.SeriesOf(each.Run, $" ({each.Name})")))
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            Columns.Figures(
                "Parameters",
                new
                {
                    Baseline = SimulateReport.ParametersOf(reply.Baseline),
                    Scenarios = reply.Scenarios.Select(each => new
                    {
                        each.Name,
                        Parameters = SimulateReport.ParametersOf(each.Result),
                    }),
                }
            ),
            Columns.Figures(
                "Summary",
                new
                {
                    Baseline = reply.Baseline.Summary,
                    Scenarios = reply.Scenarios.Select(each => new
                    {
                        each.Name,
                        each.Difference,
                        each.Result.Summary,
                    }),
                }
            ),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        var runs = Runs(labels.Baseline);
        if (options.Phase is not null)
            return PlanCharts.PhasePlane(plan, runs, options.Phase, labels);

        double[] x = PlanCharts.Across(plan, reply.Baseline.Time);
        var curves = PlanCharts
            .Focus(plan, reply.Baseline.Series.Keys)
            .SelectMany(series =>
                runs.Select(each => new Curve($"{series}: {each.Name}", x, each.Run.Series[series].ToArray()))
            );

        // A scenario's own periods are shaded only where it is the one scenario, so that shading cannot be misread.
        var periods = (runs.Length == 2 ? runs[1] : runs[0]).Run.Timeline.Select(period =>
            (period.Name, period.Start, period.End)
        );
        return PlanCharts.OverTime(
            plan,
            labels,
            $"{PlanCharts.TitleOf(plan, labels)}: {labels.Of("scenarios", "cenários")}",
            curves,
            periods
        );
    }

    private (string Name, SimulateReply Run)[] Runs(string baseline) =>
        [(baseline, reply.Baseline), .. reply.Scenarios.Select(each => (each.Name, each.Result))];
}
