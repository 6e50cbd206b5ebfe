using SirService.Core.Inference.Predicting;
using SirService.Core.Models;

namespace SirService.Core.Inference.Searching;

/// <summary>Where to start searching.</summary>
internal static class Starts
{
    // Each point that is tried costs one coarse run, and each exchange a whole search.
    private const int TriedForEachUnknown = 24;
    private const int MostTried = 160;
    private const int MostExchanges = 6;

    // A negative binomial so wide that no one value decides.
    private const double WideNoiseSize = 2;

    // Stands in for a guess of 0, which has no logarithm.
    private const double SmallGuess = 1e-3;

    /// <summary>The best few of many plausible points by their cost, and last the request's own values.</summary>
    public static List<double[]> Choose(FitProblem fit, int count, Budget budget)
    {
        var predictor = new Predictor(fit, RunTolerance.Coarse, budget);
        var likelihood = new Likelihood(fit) { FixedSize = WideNoiseSize };
        int toTry = Math.Min(MostTried, TriedForEachUnknown * fit.Unknowns.Length);
        var points = new PlausiblePoints(fit, predictor.Map).Draw(toTry);

        // Lanes share their steps, so the fast go together.
        points.Sort((a, b) => a.Sum().CompareTo(b.Sum()));
        var costs = predictor.Means(points).ConvertAll(means => means is null ? double.NaN : likelihood.Of(means).Cost);

        var runnable = Enumerable.Range(0, points.Count).Where(i => double.IsFinite(costs[i]));
        var best = runnable.OrderBy(i => costs[i]).Take(count);
        return [.. best.Select(i => points[i]), Array.ConvertAll(fit.Unknowns, GuessedCoordinate)];
    }

    /// <summary>
    /// The point with two of its rates exchanged and its R0 kept, for the first few pairs. Stages in a row often fit as
    /// well in the other order.
    /// </summary>
    public static List<double[]> WithRatesExchanged(FitProblem fit, double[] point)
    {
        var map = new Parameterization(fit);
        int[] rates = fit.FindUnknowns(unknown => IsRateOrPeriod(unknown) && !map.IsTransmissionRate(unknown));
        var pairs = from first in rates from second in rates where first < second select (first, second);

        List<double[]> starts = [];
        foreach (var (first, second) in pairs.Take(MostExchanges))
        {
            double[] exchanged = Exchange(fit.Unknowns, point, first, second);
            if (map.PositiveR0(point, phase: 0) is { } r0)
                map.MoveToR0(exchanged, () => r0);
            starts.Add(exchanged);
        }

        return starts;
    }

    private static double GuessedCoordinate(Unknown unknown)
    {
        double guess = unknown.IsPositive && unknown.Guess <= 0 ? SmallGuess : unknown.Guess;
        return unknown.ToSearch(unknown.NearestAllowed(guess));
    }

    private static bool IsRateOrPeriod(Unknown unknown) =>
        unknown.Kind == UnknownKind.Parameter && unknown.IsPositive && unknown.Spelling.Kind != SpellingKind.R0;

    private static double[] Exchange(Unknown[] unknowns, double[] point, int first, int second)
    {
        // The logarithm of a period is minus that of its rate.
        int sign = unknowns[first].Spelling.Kind == unknowns[second].Spelling.Kind ? 1 : -1;
        double[] exchanged = [.. point];
        exchanged[first] = unknowns[first].NearestSearched(sign * point[second]);
        exchanged[second] = unknowns[second].NearestSearched(sign * point[first]);
        return exchanged;
    }
}
