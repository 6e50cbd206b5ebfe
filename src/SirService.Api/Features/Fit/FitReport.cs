using SirService.Api.Features.Shared;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Fit;

internal sealed class FitReport(SimulationPlan plan, FitReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main()
    {
        var quantiles = reply.Fitted[0].Quantiles.Keys.Select(level => $"q{level}");
        string[] header = ["target", "time", "date", "observed", "fitted", .. quantiles];
        return new("Series", header, reply.Fitted.SelectMany(RowsOf));
    }

    public override IEnumerable<Table> Sheets(Budget budget)
    {
        static object?[] Row(string name, EstimateReply estimate) =>
            [name, estimate.Value, estimate.Lower, estimate.Upper];

        var estimates = reply.Estimates.Select(each => Row(each.Key, each.Value));
        var parameters = new
        {
            reply.Simulation.Parameters,
            reply.Simulation.Initial,
            reply.Simulation.Groups,
        };
        var summary = new
        {
            reply.Converged,
            reply.R0,
            reply.Phases,
            reply.Goodness,
        };
        return
        [
            Main(),
            new("Estimates", ["name", "value", "lower", "upper"], estimates),
            Columns.Figures("Parameters", parameters),
            Columns.Figures("Summary", summary),
        ];
    }

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        string phase = labels.Of("phase", "fase");
        var laterPhases = reply
            .Phases.Select((each, i) => new ShadedPeriod($"{phase} {i + 1}", each.Start, each.End))
            .Skip(1);
        string title = $"{PlanCharts.TitleOf(plan, labels)}: {labels.Of("fit to data", "ajuste aos dados")}";
        var curves = reply.Fitted.SelectMany(series => CurvesOf(series, labels));
        var chart = PlanCharts.OverTime(plan, labels, title, curves, laterPhases);
        if (reply.R0 is not { } r0)
            return chart;

        string subtitle = $"R0 = {r0.Value:0.##} (95%: {r0.Lower:0.##} – {r0.Upper:0.##})";
        return chart with { Subtitle = labels.WithDecimalMark(subtitle) };
    }

    private static IEnumerable<object?[]> RowsOf(FittedReply series)
    {
        foreach (var (i, time) in series.Times.Index())
        {
            var quantiles = series.Quantiles.Values.Select(level => level[i]);
            yield return [series.Target, time, series.Dates?[i], series.Observed[i], series.Values[i], .. quantiles];
        }
    }

    // The line is what the model expects, and not the median of the bands.
    private IEnumerable<Curve> CurvesOf(FittedReply series, Labels labels)
    {
        double[] x = series.Dates is null ? PlanCharts.Across(plan, series.Times) : Curve.Days(series.Dates);
        var bands = Curve.OfQuantiles(series.Target, x, series.Quantiles).Bands;
        yield return new($"{series.Target}: {labels.Of("fitted", "ajustado")}", x, series.Values) { Bands = bands };
        yield return new($"{series.Target}: {labels.Observed}", x, Curve.WithGaps(series.Observed))
        {
            Marker = Marker.Dot,
        };
    }
}
