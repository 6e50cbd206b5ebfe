using SirService.Core.Inference.Tracking;
using SirService.Core.Models;
using SirService.Core.Surveillance.Trends;

namespace SirService.Core.Surveillance.Projecting;

/// <summary>Finds what a projection cannot know, or cannot follow.</summary>
internal sealed class ProjectionDoubts(ProjectionProblem projection, Pass pass, ObservedEstimate[] observed)
{
    // Of a share's logit. Data that leave it this uncertain, a factor of three either way, have not told it.
    private const double UntoldSd = 0.55;

    // The last sightings are judged together, and lean too far where their mean surprise passes both of these.
    private const int SightingsJudged = 28;
    private const double MostLean = 0.8;
    private const double MostLeanByChance = 3.5;

    // As a logarithm: a model that misses the last reports by a quarter has lost them.
    private const double MostMiss = 0.25;

    // Fewer past values than this are no test of the method.
    private const int FewestScored = 12;
    private const int FewestOrigins = 3;

    // Of the 95% bands. It leaves room for the chance in a short record, whose days err together.
    private const double LeastCoverage = 0.7;

    private readonly ModelEquations model = projection.Problem.Model;

    private ShareBranch?[] Branches => field ??= FindBranches();

    public IEnumerable<Warning> All(bool exhaustsPeople, SeriesOutlook? outlook)
    {
        Warning?[] doubts =
        [
            exhaustsPeople ? ProjectionWarnings.PopulationExhausted() : null,
            .. projection.Hidden.Select(AboutAssumed),
            .. projection.Series.Select((_, i) => AboutFit(i)),
            .. projection.Series.Select((_, i) => AboutRecord(i)),
            AboutSteering(outlook),
        ];
        return doubts.OfType<Warning>().Distinct();
    }

    private ShareBranch?[] FindBranches()
    {
        var belief = pass.Steps[^1].After;
        var member = pass.Start.Space.MemberAt(belief.Mean, belief.Shape);
        return ShareBranch.AllOf(projection.Hidden, projection.Problem, member);
    }

    private string NameOf(int series)
    {
        var watched = projection.Series[series];
        string name = watched.Target.Name(model);
        return watched.Group is { } group ? $"{name} [{projection.Problem.Grouping!.Names[group]}]" : name;
    }

    private Warning? AboutAssumed(HiddenValue hidden, int coordinate)
    {
        var belief = pass.Steps[^1].After;
        if (hidden.Kind is not (HiddenKind.Share or HiddenKind.ReportingRate) || belief.Sd(coordinate) < UntoldSd)
            return null;

        double At(double deviations) => hidden.At(belief.Mean[coordinate] + (deviations * belief.Sd(coordinate)));
        if (hidden.Kind == HiddenKind.ReportingRate)
            return ProjectionWarnings.UntoldReportingRate(At(-2), At(2));

        string resting = model.Compartments[Branches[coordinate]?.Target ?? model.Infected[0]];
        return ProjectionWarnings.AssumedShare(hidden.Spelling.Name, resting, At(0), At(-2), At(2));
    }

    // A model that follows its series is as often surprised upwards as downwards, and ends near it.
    private Warning? AboutFit(int series)
    {
        var corrections = pass.Steps.SelectMany(step => step.Corrections).Where(each => each.Series == series);
        double[] surprises =
        [
            .. corrections.TakeLast(SightingsJudged).Select(each => each.Surprise / Math.Sqrt(each.Variance)),
        ];
        bool leans = Math.Abs(surprises.Average()) > Math.Max(MostLean, MostLeanByChance / Math.Sqrt(surprises.Length));

        var watched = projection.Series[series];
        int[] known =
        [
            .. Enumerable.Range(0, watched.Series.Count).Where(entry => watched.Series.Values[entry] is not null),
        ];
        int[] last = [.. known.TakeLast(watched.IsDaily ? SightingsJudged : SightingsJudged / DataSeries.DaysInWeek)];
        double seen = LogCount.Level(last.Sum(entry => watched.Series.Values[entry]!.Value));
        double miss = Math.Abs(seen - LogCount.Level(last.Sum(entry => observed[series].Expected[entry])));
        bool misses = miss > MostMiss + (MostLeanByChance * Math.Sqrt(LogCount.PoissonVariance(seen)));

        return leans || misses ? ProjectionWarnings.CannotFollow(NameOf(series)) : null;
    }

    private Warning? AboutRecord(int series)
    {
        var score = observed[series].Backtest;
        if (score.Forecasts < FewestScored)
            return series == 0 && ProjectionBacktest.Origins(projection).Length < FewestOrigins
                ? ProjectionWarnings.ShortSeries()
                : null;

        return score.Coverage < LeastCoverage
            ? ProjectionWarnings.BandsTooNarrow(NameOf(series), score.Coverage.Value)
            : null;
    }

    private Warning? AboutSteering(SeriesOutlook? outlook)
    {
        if (outlook is null)
            return ProjectionWarnings.NotSteered();
        return ForecastBlindness.At(projection, projection.Today, pass.Start.Generation) ?? AboutForecast(outlook);
    }

    private Warning? AboutForecast(SeriesOutlook outlook)
    {
        var lead = projection.Series[0];
        var (extended, expected, _, _) = observed[0];
        double end = projection.Problem.Time.End;
        foreach (var forecast in outlook.After(projection.Today, end).Where(each => each.To <= end))
        {
            bool IsInside(int entry) =>
                lead.Span(extended, entry) is var span && span.From >= forecast.From && span.To <= forecast.To;

            double own = Enumerable.Range(0, expected.Length).Where(IsInside).Sum(entry => expected[entry]);
            double gap = Math.Abs(LogCount.Level(own) - LogCount.Level(forecast.People));
            if (gap > Math.Max(MostMiss, Math.Sqrt(forecast.Variance!.Value)))
                return ProjectionWarnings.DiffersFromForecast(
                    NameOf(0),
                    own,
                    forecast.People,
                    forecast.To - projection.Today
                );
        }

        return null;
    }
}
