using SirService.Core.Inference;
using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Fit;

/// <summary>Resolves the change points that are given, and says where others may be found.</summary>
/// <param name="fit">Still without change points.</param>
/// <param name="plan">Its simulation.</param>
/// <param name="faults">At the request's change points.</param>
internal sealed class ChangePointResolver(FitProblem fit, SimulationPlan plan, Faults faults)
{
    // A change point that is found has at least this many observed times up to it, and as many after it.
    private const int TimesOnEachSide = 2;

    // With more whole units than this, the data's own times are used.
    private const int MostWholeUnits = 2_000;

    /// <summary>The times at which a change point may be found, ascending.</summary>
    public double[] Places { get; } = PlacesIn(fit);

    /// <summary>Ascending; empty where there are faults, or where the change points are to be found.</summary>
    public double[] GivenTimes(ChangePointsRequest? request)
    {
        if (request is null)
            return [];

        if (plan.Model.Parameters.TransmissionIndex is null)
            faults.Add("", $"Change points apply to transmissionRate, which this model does not have.");
        if (request.Count is { } count && count > Places.Length)
            faults.Add("count", $"The data have too few times for that many change points.");

        double[] times = request.Times ?? OpeningsOf(request.Dates ?? []);
        Check(times, field: request.Times is null ? "dates" : "times");
        return faults.AnyHere ? [] : [.. times.Order()];
    }

    /// <summary>Whole units of time, or the data's own times where those are closer together.</summary>
    private static double[] PlacesIn(FitProblem fit)
    {
        var knownTimes = fit.Observations.SelectMany(each => each.To.Where((_, i) => each.Values[i] is not null));
        double[] times = [.. knownTimes.Distinct().Order()];
        if (times.Length < 2 * TimesOnEachSide)
            return [];

        double[] inner = times[(TimesOnEachSide - 1)..^TimesOnEachSide];
        double firstWholeUnit = Math.Ceiling(inner[0]);
        double wholeUnits = Math.Floor(inner[^1]) - firstWholeUnit + 1;
        if (wholeUnits < times.Length || wholeUnits > MostWholeUnits)
            return inner;

        return [.. Enumerable.Range(0, (int)wholeUnits).Select(i => firstWholeUnit + i)];
    }

    private double[] OpeningsOf(DateOnly[] dates) =>
        [.. dates.Select(date => Calendar.OpeningOf(plan.Calendar, date, faults, "dates")).OfType<double>()];

    private void Check(double[] times, string field)
    {
        if (times.Length + fit.Unknowns.Length > FitValidator.MostUnknowns)
            faults.Add(field, $"Change points and estimates together may be at most {FitValidator.MostUnknowns}.");
        if (times.Distinct().Count() < times.Length)
            faults.Add(field, $"A change point is given twice.");
        if (times.Any(time => time <= fit.Problem.Time.Start || time >= fit.LastObservedTime))
            faults.Add(field, $"Each change point must lie after the start of the run and before the last value.");
    }
}
