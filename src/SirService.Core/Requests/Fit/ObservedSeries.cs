using SirService.Core.Inference.Fitting;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Requests.Planning;
using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Fit;

/// <summary>An observation placed on the model's time.</summary>
/// <param name="Shown">Its entries as the reply lists them, on through the horizon.</param>
/// <param name="Whole">The same entries for the fit.</param>
/// <param name="Observed">How many of them come before the horizon.</param>
internal sealed record ObservedSeries(DataSeries Shown, Observation Whole, int Observed)
{
    public Observation Scored =>
        Whole with
        {
            From = Whole.From[..Observed],
            To = Whole.To[..Observed],
            Values = Whole.Values[..Observed],
        };

    /// <summary>The time of an entry in a series' own keys: the end of what a count covers, or the close of its date.</summary>
    public static (double From, double To) Span(DataSeries series, int index, Measure measure) =>
        measure == Measure.Count ? series.Span(index) : (series.Keys[index], series.Keys[index]);

    public static ObservedSeries? Place(
        ObservationRequest request,
        DataSeries series,
        FitRequest fit,
        LikelihoodKind likelihood,
        SimulationPlan plan,
        Faults faults,
        List<Warning> warnings
    )
    {
        var (measure, start) = (request.Measure!.Value, plan.Problem.Time.Start);
        var target = Target(request, plan.Problem.Model, faults);
        int? group = request.Group is null
            ? null
            : Names.Find(plan.Problem.Grouping?.Names ?? [], request.Group, "group", faults, "group");
        if (
            measure == Measure.Level
            && likelihood != LikelihoodKind.LeastSquares
            && series.Values.Any(value => value < 0)
        )
            faults.Add("values", "A level cannot be negative under this likelihood.");
        if (target is null || faults.Has(""))
            return null;

        int before = warnings.Count;
        bool byDifferences = measure == Measure.Cumulative && likelihood != LikelihoodKind.LeastSquares;
        if (measure == Measure.Count)
            series = CountChecks.Corrected(series, warnings, "If so, give measure: cumulative.");
        if (measure == Measure.Cumulative && !byDifferences)
            warnings.Add(
                new(
                    "correlated-errors",
                    "Each running total repeats the errors of those before it, so least squares gives intervals that are too narrow. The default likelihood fits their differences."
                )
            );

        // Rounding must not push the first interval out of the run.
        double shift = series.IsDated ? plan.Calendar!.Start - plan.Calendar.StartDate.DayNumber : 0;
        var extended = series.Extended(fit.Horizon ?? 0);
        var spans = extended
            .Keys.Select((_, i) => Span(i < series.Count ? series : extended, i, measure))
            .Select(span =>
                (
                    From: Math.Abs(span.From + shift - start) < 1e-9 * (span.To - span.From)
                        ? start
                        : span.From + shift,
                    To: span.To + shift
                )
            )
            .ToList();
        int first = spans.Count(span => span.From < start);
        if (first >= series.Count || series.Values[first..].All(value => value is null))
        {
            faults.Add(
                "",
                $"All its values lie before the run starts, at {(plan.Calendar is { } calendar ? $"the close of {calendar.StartDate:yyyy-MM-dd}" : $"time {start}")}."
            );
            return null;
        }

        if (series.Values[..first].Count(value => value is not null) is > 0 and var early)
            warnings.Add(
                new(
                    "before-start",
                    $"{early} values, up to {series.Label(first - 1)}, cover time before the run starts and were left out. Start the run earlier to use them."
                )
            );
        if (byDifferences)
            first = Array.FindIndex(series.Values, first, value => value is not null);

        var shown = new DataSeries(extended.Keys[first..], extended.Values[first..], series.IsDated);
        bool isReported = measure != Measure.Level || fit.Observations!.All(each => each.Measure == Measure.Level);
        var whole = new Observation(
            target.Value,
            [.. spans[first..].Select(span => measure == Measure.Cumulative ? start : span.From)],
            [.. spans[first..].Select(span => span.To)],
            shown.Values
        )
        {
            Group = group,
            ReportingRate = request.ReportingRate ?? (isReported ? null : 1),
        };
        if (byDifferences)
            whole = Differenced(whole, shown, warnings);
        for (int i = before; fit.Observations!.Length > 1 && i < warnings.Count; i++)
            warnings[i] = warnings[i].Within(words => $"In {Names.Quote(request.Target!)}: {words}");
        return new(shown, whole, series.Count - first);
    }

    // The first total may hold cases from before the run, so it only anchors the rest.
    private static Observation Differenced(Observation totals, DataSeries shown, List<Warning> warnings)
    {
        var (from, counts) = (new double[shown.Count], new double?[shown.Count]);
        for (int i = 0, last = 0; i < shown.Count; i++)
        {
            (from[i], counts[i]) = (totals.To[last], i == 0 ? null : totals.Values[i] - totals.Values[last]);
            if (totals.Values[i] is not null)
                last = i;
        }

        List<Warning> noted = [];
        var corrected = CountChecks.Corrected(shown with { Values = counts }, noted);
        warnings.AddRange(
            noted
                .Where(warning => warning.Code == "negative-count")
                .Select(warning => warning.Within(words => $"The total falls. Of its differences: {words}"))
        );
        return totals with { From = from, Values = corrected.Values, FirstTotal = totals.Values[0] };
    }

    private static SeriesKey? Target(ObservationRequest request, ModelEquations model, Faults faults)
    {
        var known = SeriesNames
            .All(model, withFlows: true)
            .FindAll(key => key.Kind is SeriesKind.Compartment or SeriesKind.Flow or SeriesKind.Incidence);
        if (SeriesNames.Find(model, known, request.Target, faults, "target") is not { } target)
            return null;
        if (target.Kind != SeriesKind.Compartment)
        {
            if (request.Measure == Measure.Level)
                faults.Add(
                    "measure",
                    $"{Names.Quote(target.Name(model))} is a flow, so its measure is count or cumulative."
                );
            return target;
        }

        if (request.Measure == Measure.Level)
            return target;

        // New deaths may be given as D, where one flow fills D and none empties it.
        var touching = model
            .Flows.Index()
            .Where(flow => model.HasFlows && (flow.Item.To == target.Index || flow.Item.From == target.Index))
            .ToList();
        if (touching is [var only] && only.Item.To == target.Index)
            return new(SeriesKind.Flow, only.Index);
        faults.Add(
            "measure",
            $"{Names.Quote(target.Name(model))} is a compartment, so its measure is level. For new cases, target one of: "
                + $"{string.Join(", ", known.Where(key => key.Kind != SeriesKind.Compartment).Take(20).Select(key => Names.Shorten(key.Name(model))))}."
        );
        return null;
    }
}
