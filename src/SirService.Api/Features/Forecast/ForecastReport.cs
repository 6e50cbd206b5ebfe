using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Forecast;

internal sealed class ForecastReport(DataSeries observed, ForecastReply reply) : Report
{
    private readonly double[] ahead = reply.Times ?? Curve.Days(reply.Dates!);

    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        Table.OfColumns(
            "Series",
            ahead.Length,
            Columns.When(reply.Times, reply.Dates).Concat(Columns.Of(reply.Quantiles, "q"))
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            Table.OfColumns(
                "Observed",
                observed.Count,
                Columns
                    .When(observed.IsDated ? null : observed.Keys, observed.Dates)
                    .Append(("observed", row => observed.Values[row]))
            ),
            Columns.Figures("Parameters", reply.Simulation),
            Columns.Figures("Summary", new { reply.Rt, reply.Backtest }),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        int from = Math.Max(0, observed.Count - Math.Max(26, 4 * ahead.Length));
        Curve[] curves =
        [
            new(labels.Observed, observed.Keys[from..], Curve.WithGaps(observed.Values[from..]))
            {
                Marker = Marker.Dot,
            },
            Curve.OfQuantiles(labels.Of("forecast", "previsão"), ahead, reply.Quantiles),
        ];
        return new(
            labels.Of("Forecast of new cases", "Previsão de casos novos"),
            labels.TimeAxis(observed.IsDated),
            labels.Of("New cases", "Casos novos"),
            observed.IsDated,
            curves
        );
    }
}
