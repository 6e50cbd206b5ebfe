using SirService.Api.Features.Shared;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Fit;

internal sealed class FitReport(SimulationPlan plan, FitReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        new(
            "Series",
            [
                "target",
                "time",
                "date",
                "observed",
                "fitted",
                .. reply.Fitted[0].Quantiles.Keys.Select(level => $"q{level}"),
            ],
            reply.Fitted.SelectMany(each =>
                each.Times.Select(
                    object?[] (time, i) =>
                        [
                            each.Target,
                            time,
                            each.Dates?[i],
                            each.Observed[i],
                            each.Values[i],
                            .. each.Quantiles.Values.Select(level => level[i]),
                        ]
                )
            )
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            new(
                "Estimates",
                ["name", "value", "lower", "upper"],
                reply.Estimates.Select(each =>
                    new object?[] { each.Key, each.Value.Value, each.Value.Lower, each.Value.Upper }
                )
            ),
            Columns.Figures(
                "Parameters",
                new
                {
                    reply.Simulation.Parameters,
                    reply.Simulation.Initial,
                    reply.Simulation.Groups,
                }
            ),
            Columns.Figures(
                "Summary",
                new
                {
                    reply.Converged,
                    reply.R0,
                    reply.Phases,
                    reply.Goodness,
                }
            ),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        var curves = reply.Fitted.SelectMany(
            IEnumerable<Curve> (each) =>
            {
                double[] x = each.Dates is null ? PlanCharts.Across(plan, each.Times) : Curve.Days(each.Dates);
                return
                [
                    Curve.OfQuantiles("", x, each.Quantiles) with
                    {
                        Name = $"{each.Target}: {labels.Of("fitted", "ajustado")}",
                        Y = each.Values,
                    },
                    new($"{each.Target}: {labels.Observed}", x, Curve.WithGaps(each.Observed)) { Marker = Marker.Dot },
                ];
            }
        );
        var phases = reply
            .Phases.Index()
            .Skip(1)
            .Select(phase => ($"{labels.Of("phase", "fase")} {phase.Index + 1}", phase.Item.Start, phase.Item.End));
        return PlanCharts.OverTime(
            plan,
            labels,
            $"{PlanCharts.TitleOf(plan, labels)}: {labels.Of("fit to data", "ajuste aos dados")}",
            curves,
            phases
        ) with
        {
            Subtitle = reply.R0 is { } r0
                ? $"R0 = {r0.Value:0.##} (95%: {r0.Lower:0.##} – {r0.Upper:0.##})".Replace('.', labels.DecimalMark)
                : null,
        };
    }
}
