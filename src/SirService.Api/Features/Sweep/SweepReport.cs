using SirService.Api.Features.Shared;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Sweep;

internal sealed class SweepReport(SimulationPlan plan, string[] axes, SweepReply reply) : Report
{
    private readonly RunReply[] runs = [.. reply.Runs];

    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        Table.OfColumns(
            "Runs",
            runs.Length,
            [
                .. axes.Select(TableColumn (axis) => (axis, row => runs[row].Parameters[axis])),
                .. axes.Contains("r0") ? Array.Empty<TableColumn>() : [("r0", row => runs[row].R0)],
                ("attackRate", row => runs[row].Summary?.AttackRate),
                ("totalInfections", row => runs[row].Summary?.TotalInfections),
                .. plan.Problem.Model.Compartments.SelectMany(
                    IEnumerable<TableColumn> (name) =>
                        [
                            ($"peak {name}", row => runs[row].Summary?.Peaks[name].Value),
                            ($"time of peak {name}", row => runs[row].Summary?.Peaks[name].Time),
                            ($"final {name}", row => runs[row].Summary?.Final[name]),
                        ]
                ),
                ("error", row => runs[row].Error),
            ]
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            Table.OfColumns(
                "Parameters",
                runs.Length,
                runs.SelectMany(run => run.Parameters.Keys)
                    .Distinct()
                    .Select(
                        TableColumn (name) =>
                            (name, row => runs[row].Parameters.TryGetValue(name, out double value) ? value : null)
                    )
            ),
            Columns.Figures(
                "Summary",
                new
                {
                    Runs = runs.Length,
                    reply.Failed,
                    reply.Seed,
                }
            ),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        var model = plan.Problem.Model;
        string shown = PlanCharts
                .Focus(plan, plan.Problem.Output.Compartments.Select(i => model.Compartments[i]))
                .FirstOrDefault(model.Compartments[^1]),
            peak = labels.Of($"Peak of {shown}", $"Pico de {shown}");
        var curves = runs.OrderBy(run => run.Parameters[axes[0]])
            .GroupBy(run =>
                string.Join(
                    ", ",
                    axes[1..]
                        .Select(axis => $"{axis} = {$"{run.Parameters[axis]:G6}".Replace('.', labels.DecimalMark)}")
                )
            )
            .Select(line => new Curve(
                line.Key == "" ? peak : line.Key,
                [.. line.Select(run => run.Parameters[axes[0]])],
                Curve.WithGaps(line.Select(run => run.Summary?.Peaks[shown].Value))
            ));
        return new(
            $"{PlanCharts.TitleOf(plan, labels)}: {labels.Of("sweep of", "varredura de")} {axes[0]}",
            axes[0],
            peak,
            false,
            curves
        );
    }
}
