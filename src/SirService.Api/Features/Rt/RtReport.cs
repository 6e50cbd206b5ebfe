using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Rt;

internal sealed class RtReport(RtRequest request, RtReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    private bool IsDated => reply.Windows[0].Date is not null;

    public override Table Main() =>
        new(
            "Series",
            [IsDated ? "date" : "time", "mean", "lower", "upper", "cases", "informative"],
            reply.Windows.Select(each =>
                new object?[]
                {
                    (object?)each.Date ?? each.Time,
                    each.Mean,
                    each.Lower,
                    each.Upper,
                    each.Cases,
                    each.Informative,
                }
            )
        );

    public override IEnumerable<Table> Sheets(Budget budget) =>
        [
            Main(),
            Columns.Figures("Parameters", request with { Series = null }),
            Columns.Figures("Summary", new { Latest = reply.Windows[^1] }),
        ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        // Windows that only repeat the prior would set the scale.
        bool hasAny = reply.Windows.Any(each => each.Informative);
        double[] Shown(Func<RtWindowReply, double?> figure) =>
            Curve.WithGaps(reply.Windows.Select(each => each.Informative || !hasAny ? figure(each) : null));

        var curve = new Curve(
            "Rt",
            [.. reply.Windows.Select(each => each.Date?.DayNumber ?? each.Time!.Value)],
            Shown(each => each.Mean)
        )
        {
            Bands = [(0.95, Shown(each => each.Lower), Shown(each => each.Upper))],
        };
        return new(
            labels.Of("Reproduction number", "Número de reprodução"),
            labels.TimeAxis(IsDated),
            labels.Of("Infections per case", "Infecções por caso"),
            IsDated,
            [curve]
        )
        {
            Rule = 1,
        };
    }
}
