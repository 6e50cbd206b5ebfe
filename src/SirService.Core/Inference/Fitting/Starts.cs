using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>Where to start searching: the best of many points spread over what the data's own time scale makes plausible.</summary>
internal static class Starts
{
    private const int TriedForEachUnknown = 24,
        MostTried = 160,
        MostSwaps = 6;

    /// <summary>The best few by their cost, and last the request's own values.</summary>
    public static List<double[]> Choose(FitProblem fit, int count, Budget budget)
    {
        // A search this coarse needs few digits, and noise so wide that no one value decides.
        var (predictor, likelihood) = (
            new Predictor(fit, budget) { Tolerance = 1e-4 },
            new Likelihood(fit) { FixedSize = 2 }
        );
        var random = new RandomStream(0, 0);
        double[] times =
        [
            .. fit.Observations.SelectMany(each => each.To).Append(fit.Problem.Time.Start).Distinct().Order(),
        ];
        var rates = (
            Low: 0.3 / (times[^1] - times[0]),
            High: Math.Min(3.0 * (times.Length - 1), 400) / (times[^1] - times[0])
        );
        List<double[]> tried =
        [
            .. Enumerable
                .Range(0, Math.Min(MostTried, TriedForEachUnknown * fit.Unknowns.Length))
                .Select(i => Draw(fit, predictor.Map, rates, i % 4 == 3, random)),
        ];

        // Lanes share their steps, so the fast go together.
        tried.Sort((a, b) => a.Sum().CompareTo(b.Sum()));
        var costs = predictor.Means(tried).Select(means => means is null ? double.NaN : likelihood.Of(means).Cost);
        return
        [
            .. tried
                .Zip(costs)
                .Where(each => double.IsFinite(each.Second))
                .OrderBy(each => each.Second)
                .Take(count)
                .Select(each => each.First),
            Guess(fit),
        ];
    }

    /// <summary>The point with two of its rates exchanged and its R0 kept. Stages in a row often fit as well in the other order.</summary>
    public static List<double[]> Swapped(FitProblem fit, double[] point)
    {
        var map = new Parameterization(fit);
        int[] rates =
        [
            .. Enumerable
                .Range(0, point.Length)
                .Where(j =>
                    fit.Unknowns[j]
                        is {
                            Kind: UnknownKind.Parameter,
                            IsPositive: true,
                            Spelling: { Kind: not SpellingKind.R0 } spelling
                        }
                    && spelling.Index != map.Transmission
                ),
        ];
        return
        [
            .. rates
                .SelectMany(a => rates.Where(b => b > a), (a, b) => (A: a, B: b))
                .Take(MostSwaps)
                .Select(pair =>
                {
                    double[] swapped = [.. point];
                    int sign = fit.Unknowns[pair.A].Spelling.Kind == fit.Unknowns[pair.B].Spelling.Kind ? 1 : -1;
                    foreach (var (to, from) in new[] { pair, (pair.B, pair.A) })
                        swapped[to] = Math.Clamp(sign * point[from], fit.Unknowns[to].Lowest, fit.Unknowns[to].Highest);
                    return map.R0(point, 0) is > 0 and < double.MaxValue and var r0
                        ? WithR0(fit, map, swapped, () => r0)
                        : swapped;
                }),
        ];
    }

    private static double[] Guess(FitProblem fit) =>
        Array.ConvertAll(fit.Unknowns, unknown =>
            unknown.ToSearch(
                Math.Clamp(
                    unknown is { IsPositive: true, Guess: <= 0 } ? 1e-3 : unknown.Guess,
                    unknown.Min,
                    unknown.Max
                )
            )
        );

    // A parameter need not be a rate, so a share of the draws lie around the request's value instead.
    private static double[] Draw(
        FitProblem fit,
        Parameterization map,
        (double Low, double High) rates,
        bool nearGuess,
        RandomStream random
    )
    {
        double Between(double low, double high) =>
            Math.Exp(double.Lerp(Math.Log(low), Math.Log(high), random.Uniform()));

        double[] point = Array.ConvertAll(fit.Unknowns, unknown =>
        {
            var (low, high) = (unknown.Kind, unknown.Spelling.Kind) switch
            {
                (UnknownKind.PhaseFactor, _) => (0.15, 1.5),
                (UnknownKind.ReportingRate, _) => (0.01, 1),
                (UnknownKind.Initial, _) when unknown.Spelling.Index == 0 || !fit.Problem.Model.IsEpidemic => (
                    Largest(fit) / 30,
                    30 * Largest(fit)
                ),
                (UnknownKind.Initial, _) => (
                    Math.Min(0.3, 1e-4 * fit.Problem.Values.Scale),
                    (fit.Problem.Model.Infected.Contains(unknown.Spelling.Index) ? 0.03 : 0.8)
                        * fit.Problem.Values.Scale
                ),
                (_, SpellingKind.R0) => (0.7, 12),
                _ when unknown is { Max: < double.MaxValue, Min: > double.MinValue } => (
                    Math.Max(unknown.Min, unknown.Max / 300),
                    unknown.Max
                ),
                _ when unknown.Guess != 0 && (nearGuess || (!fit.Problem.Model.HasFlows && random.Uniform() < 0.6)) => (
                    Math.Abs(unknown.Guess) / 30,
                    30 * Math.Abs(unknown.Guess)
                ),
                (_, SpellingKind.Reciprocal) => (1 / rates.High, 1 / rates.Low),
                _ => rates,
            };
            double value = unknown is { IsPositive: false, Max: < double.MaxValue, Min: > double.MinValue }
                ? double.Lerp(unknown.Min, unknown.Max, random.Uniform())
                : Between(low, high) * (!unknown.IsPositive && random.Uniform() < 0.25 ? -1 : 1);
            return Math.Clamp(
                unknown.ToSearch(Math.Clamp(value, unknown.Min, unknown.Max)),
                unknown.Lowest,
                unknown.Highest
            );
        });

        // Whatever the transmission rate's own scale is, R0 has a known one.
        return WithR0(fit, map, point, () => 0.75 + Between(0.05, 12));
    }

    private static double[] WithR0(FitProblem fit, Parameterization map, double[] point, Func<double> r0)
    {
        int transmission = Array.FindIndex(fit.Unknowns, each =>
            each is { Kind: UnknownKind.Parameter, Spelling.Kind: SpellingKind.Direct, IsPositive: true }
            && each.Spelling.Index == map.Transmission
        );
        if (
            transmission >= 0
            && fit.Problem.Model.IsEpidemic
            && map.MemberAt(point) is { } member
            && map.Solver.TransmissionFactor(member, r0()) is { } factor
        )
            point[transmission] = Math.Clamp(
                point[transmission] + Math.Log(factor),
                fit.Unknowns[transmission].Lowest,
                fit.Unknowns[transmission].Highest
            );
        return point;
    }

    private static double Largest(FitProblem fit) =>
        Math.Max(1e-9, fit.Observations.Max(each => each.Values.Max(value => Math.Abs(value ?? 0))));
}
