using SirService.Core.Simulation;

namespace SirService.Core.Inference.Fitting;

/// <summary>A value and its 95% interval. An end is null where the data set no limit.</summary>
internal sealed record Estimate(double Value, double? Lower, double? Upper);

/// <summary>A finished fit.</summary>
/// <param name="Fit">With the change points that were found.</param>
/// <param name="Best">The best point.</param>
/// <param name="Profile">The likelihood around it.</param>
/// <param name="Estimates">One for each unknown.</param>
/// <param name="R0">One for each phase; null where the model has none.</param>
/// <param name="Warnings">What the estimates cannot be trusted for.</param>
internal sealed record FitResult(
    FitProblem Fit,
    Visit Best,
    Profile Profile,
    Estimate[] Estimates,
    Estimate?[] R0,
    List<Warning> Warnings
);

internal static class Fitter
{
    private const int MostRestarts = 3;

    // An interval wider than this factor, on the logarithmic scale, is no estimate.
    private static readonly double Unbounded = Math.Log(100);

    /// <param name="fit">With its change points, where they are given.</param>
    /// <param name="changesToFind">How many change points to look for.</param>
    /// <param name="places">The times at which they may lie, ascending.</param>
    /// <param name="workers">The result does not depend on them.</param>
    /// <param name="budget">It ends the fit with an error, and never with an early answer.</param>
    public static FitResult Fit(FitProblem fit, int changesToFind, double[] places, Workers workers, Budget budget)
    {
        var search = new Search(workers, budget);
        (fit, var best) = search.WithChanges(fit, changesToFind, places);
        var likelihood = new Likelihood(fit);
        for (int restarts = 0; ; restarts++)
        {
            var optimizer = new Optimizer(fit, likelihood, budget)
            {
                Predictor = { Tolerance = Simulator.DefaultTolerance },
            };
            best = optimizer.Minimize(best.Point, 1e-8, 200) ?? best;
            double rise = likelihood.Rise(fit.Unknowns.Length + changesToFind);
            var (profile, map) = (new Profile(fit, best, rise, budget), optimizer.Predictor.Map);
            int[] phases =
            [
                .. Enumerable
                    .Range(0, fit.ChangeTimes.Length + 1)
                    .Where(phase => map.R0(best.Point, phase) is > 0 and < double.MaxValue),
            ];
            Func<Parameterization, double[], double>[] quantities =
            [
                .. fit.Unknowns.Select<Unknown, Func<Parameterization, double[], double>>(
                    (_, j) => (_, point) => point[j]
                ),
                .. phases.Select<int, Func<Parameterization, double[], double>>(phase =>
                    (own, point) => Math.Log(own.R0(point, phase))
                ),
            ];
            IntervalEnd[] EndsOf(Profile around) =>
                workers.Map(2 * quantities.Length, i => around.End(quantities[i / 2], i % 2 == 0 ? -1 : 1));
            var ends = EndsOf(profile);
            if (ends.Select(end => end.Better).OfType<Visit>().MinBy(visit => visit.Cost) is { } better)
            {
                best = better with { IsConverged = false };
                if (restarts < MostRestarts)
                    continue;
                ends = Array.ConvertAll(ends, end => end with { IsOpen = end.IsOpen || end.Better is not null });
            }

            // A profile climbs only its own hill, and SEIR has two: its latent and infectious periods can trade places.
            bool IsApart(Visit visit) =>
                visit
                    .Point.Index()
                    .Any(at =>
                        (at.Item < ends[2 * at.Index].At && !ends[2 * at.Index].IsOpen)
                        || (at.Item > ends[(2 * at.Index) + 1].At && !ends[(2 * at.Index) + 1].IsOpen)
                    );
            var rival = search
                .Ends.Where(end => end.Cost < best.Cost + rise + 5 && IsApart(end))
                .Select(end => optimizer.Minimize(end.Point, 1e-6, 100))
                .FirstOrDefault(end => end?.Cost < best.Cost + rise && IsApart(end));
            var warnings = Judge(fit, best, ends, likelihood, rival);
            if (rival is not null)
            {
                var others = EndsOf(new Profile(fit, rival, rise - (rival.Cost - best.Cost), budget));
                ends =
                [
                    .. ends.Select(
                        (end, i) =>
                            !end.IsOpen && (others[i].IsOpen || others[i].At < end.At == (i % 2 == 0)) ? others[i] : end
                    ),
                ];
            }

            var r0 = new Estimate?[fit.ChangeTimes.Length + 1];
            foreach (var (i, phase) in phases.Index())
                r0[phase] = OfR0(
                    map.R0(best.Point, phase),
                    ends[2 * (fit.Unknowns.Length + i)],
                    ends[(2 * (fit.Unknowns.Length + i)) + 1]
                );
            var estimates = fit.Unknowns.Select(
                (unknown, j) =>
                    new Estimate(
                        unknown.ToValue(best.Point[j]),
                        Limit(unknown, ends[2 * j], unknown.Min),
                        Limit(unknown, ends[(2 * j) + 1], unknown.Max)
                    )
            );
            return new(fit, best, profile, [.. estimates], r0, warnings);
        }
    }

    private static double? Limit(Unknown unknown, IntervalEnd end, double bound) =>
        !end.IsOpen ? unknown.ToValue(end.At)
        : double.IsFinite(bound) ? bound
        : null;

    // An open end close by was stopped by a bound on the unknowns, which then limits R0 as well.
    private static Estimate OfR0(double value, IntervalEnd lower, IntervalEnd upper) =>
        new(
            value,
            lower.IsOpen && Math.Log(value) - lower.At > Unbounded ? 0 : Math.Exp(lower.At),
            upper.IsOpen && upper.At - Math.Log(value) > Unbounded ? null : Math.Exp(upper.At)
        );

    private static List<Warning> Judge(
        FitProblem fit,
        Visit best,
        IntervalEnd[] ends,
        Likelihood likelihood,
        Visit? rival
    )
    {
        List<Warning> warnings = [];
        List<string> loose = [];
        foreach (var (j, unknown) in fit.Unknowns.Index())
        {
            var (lower, upper, at) = (ends[2 * j], ends[(2 * j) + 1], best.Point[j]);
            bool atZero = unknown.Min == 0 && lower.IsOpen && !upper.IsOpen && upper.At - at > Unbounded;
            double? bound =
                atZero || at <= unknown.ToSearch(unknown.Min) + 1e-6 ? unknown.Min
                : at >= unknown.ToSearch(unknown.Max) - 1e-6 ? unknown.Max
                : null;
            if (bound is not null)
                warnings.Add(
                    new(
                        "at-bound",
                        $"The estimate of {unknown.Spelling.Name} sits at its bound of {bound:G6}. The data would take it further, so check the bound and the model."
                    )
                );
            if (
                (lower.IsOpen && upper.IsOpen)
                || (
                    !atZero
                    && (
                        unknown.IsPositive
                            ? upper.At - lower.At > Unbounded
                            : (lower.IsOpen && lower.At < at - 5) || (upper.IsOpen && upper.At > at + 5)
                    )
                )
            )
                loose.Add(unknown.Spelling.Name);
        }

        if (loose.Count > 0)
        {
            warnings.Add(
                new(
                    "not-identifiable",
                    $"These data cannot pin down {string.Join(", ", loose)}: very different values fit about as well. "
                        + "Fix some from other knowledge, or add another series."
                )
            );
        }
        else if (rival is not null)
        {
            string values = string.Join(
                ", ",
                fit.Unknowns.Select((unknown, j) => $"{unknown.Spelling.Name} {unknown.ToValue(rival.Point[j]):G4}")
            );
            warnings.Add(
                new(
                    "not-identifiable",
                    $"A second set of values fits about as well: {values}. The intervals span both. Fix some from other knowledge, or give them a min and max."
                )
            );
        }

        if (!best.IsConverged)
            warnings.Add(
                new(
                    "not-converged",
                    "The search stopped before it had settled, so these are the best values found and not the best fit."
                )
            );
        if (
            fit.Likelihood == LikelihoodKind.Poisson
            && likelihood.Pearson(best.Score.Means) / (likelihood.Count - fit.Unknowns.Length) is > 3 and var excess
        )
            warnings.Add(
                new(
                    "overdispersed",
                    $"The data vary {excess:G3} times as much as a Poisson likelihood allows, so the intervals are too narrow. Use negative-binomial."
                )
            );
        if (MissesShape(fit, best.Score.Means))
        {
            warnings.Add(
                new(
                    "poor-fit",
                    "The data stay on one side of the model for long stretches. "
                        + "The model misses their shape, and the intervals are too narrow. Try change points, or a shorter stretch."
                )
            );
        }

        return warnings;
    }

    // By the autocorrelation of the residuals' signs. Long series are also judged over seven lags, across which a weekday pattern cancels.
    private static bool MissesShape(FitProblem fit, double[] means)
    {
        int first = 0;
        foreach (var observation in fit.Observations)
        {
            int[] signs =
            [
                .. observation
                    .Values.Zip(means[first..])
                    .Where(pair => Math.Abs(pair.First - pair.Second ?? 0) > 1 + (1e-3 * Math.Abs(pair.Second)))
                    .Select(pair => Math.Sign(pair.First!.Value - pair.Second)),
            ];
            double Agreement(int lag) => signs.Zip(signs[lag..], (a, b) => a * b).Average();
            if (
                (signs.Length >= 25 && Agreement(1) > 0.6)
                || (
                    signs.Length >= 70 && Enumerable.Range(1, 7).Average(Agreement) - Math.Pow(signs.Average(), 2) > 0.2
                )
            )
                return true;
            first += observation.Values.Length;
        }

        return false;
    }
}
