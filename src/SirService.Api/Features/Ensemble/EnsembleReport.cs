using SirService.Api.Features.Shared;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Simulate;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Ensemble;

internal sealed class EnsembleReport(SimulationPlan plan, EnsembleRequest request, EnsembleReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        Table.OfColumns(
            "Series",
            reply.Time.Length,
            Columns
                .When(reply.Time, reply.Dates)
                .Concat(
                    Runs("baseline")
                        .SelectMany(each =>
                            each.Run.Bands.Concat(each.Run.Flows)
                                .SelectMany(band =>
                                    Columns.Of(
                                        band.Value,
                                        $"{band.Key} q",
                                        reply.Scenarios.Count == 0 ? "" : $" ({each.Name})"
                                    )
                                )
                        )
                )
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            Columns.Figures(
                "Parameters",
                new { BeforeDrawing = SimulateReplies.Parameters(plan.Problem, null), request.Uncertain }
            ),
            Columns.Figures(
                "Summary",
                new
                {
                    reply.Members,
                    reply.Seed,
                    Baseline = Figures(reply),
                    Scenarios = reply.Scenarios.Select(each => new
                    {
                        each.Name,
                        each.Difference,
                        Result = Figures(each.Result),
                    }),
                }
            ),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        double[] x = PlanCharts.Across(plan, reply.Time);
        string[] shown = PlanCharts.Focus(plan, reply.Bands.Keys);
        if (shown.Length > 1)
            shown = [.. shown.Where(name => name != "incidence")];
        var curves = shown.SelectMany(series =>
            Runs(labels.Baseline)
                .Select(each =>
                    Curve.OfQuantiles(
                        reply.Scenarios.Count == 0 ? series : $"{series}: {each.Name}",
                        x,
                        each.Run.Bands[series]
                    )
                )
        );
        string title = $"{PlanCharts.TitleOf(plan, labels)}: {reply.Members} {labels.Of("runs", "simulações")}";
        var periods = plan
            .Problem.Interventions.Where(each =>
                !each.IsTriggered && each.Start < reply.Time[^1] && each.End > reply.Time[0]
            )
            .Select(each => (each.Name, Math.Max(reply.Time[0], each.Start), Math.Min(reply.Time[^1], each.End)));
        return PlanCharts.OverTime(plan, labels, title, curves, periods);
    }

    private static object Figures(EnsembleResultReply run) =>
        new
        {
            run.Outcomes,
            run.Thresholds,
            run.ExtinctionProbability,
            run.Sensitivity,
            run.Failures,
        };

    private (string Name, EnsembleResultReply Run)[] Runs(string baseline) =>
        [(baseline, reply), .. reply.Scenarios.Select(each => (each.Name, each.Result))];
}
