using MathNet.Numerics.Distributions;
using SirService.Core.Ensembles;
using SirService.Core.Numerics;

namespace SirService.Core.Surveillance;

/// <summary>The reproduction number over some entries of a series; the figures are null where nobody could have infected anyone.</summary>
internal sealed record RtWindow(
    int StartIndex,
    int EndIndex,
    double Cases,
    double? Mean,
    double? Lower,
    double? Upper,
    bool IsInformative
);

/// <summary>The method of Cori, Ferguson, Fraser and Cauchemez (2013), as in EpiEstim.</summary>
internal static class Renewal
{
    // That paper's rule for a posterior whose coefficient of variation is under 0.3.
    private const double EnoughCases = 12;

    /// <summary>A gamma distribution shifted by one day, shared between whole days as in the paper's appendix 11.</summary>
    public static double[] SerialInterval(double mean, double sd, int mostLags)
    {
        double shape = Math.Pow((mean - 1) / sd, 2),
            scale = sd * sd / (mean - 1);
        double F(double a, double x) => x <= 0 ? 0 : Gamma.CDF(a, 1 / scale, x);

        List<double> weights = [];
        for (int k = 0; k < mostLags && F(shape, k - 2) < 1 - 1e-13; k++)
        {
            weights.Add(
                Math.Max(
                    0,
                    (k * F(shape, k))
                        + ((k - 2) * F(shape, k - 2))
                        - (2 * (k - 1) * F(shape, k - 1))
                        + (shape * scale * ((2 * F(shape + 1, k - 1)) - F(shape + 1, k - 2) - F(shape + 1, k)))
                )
            );
        }

        return [.. weights];
    }

    /// <summary>Each count must cover a whole number of the serial interval's units.</summary>
    public static RtWindow[] Estimate(
        DataSeries counts,
        double[] serialInterval,
        int window,
        double priorMean,
        double priorSd,
        Budget budget
    )
    {
        int[] lengths =
        [
            .. Enumerable.Range(0, counts.Count).Select(i => (int)Math.Round(counts.Span(i).To - counts.Span(i).From)),
        ];
        double[] daily = Spread(CountChecks.Bridged(counts.Values), lengths),
            backwards = [.. Enumerable.Reverse(serialInterval[1..])];
        double meanInterval = serialInterval.Select((weight, lag) => weight * lag).Sum();

        // Running sums, over the entries that are not missing, of cases and of the infectiousness that caused them.
        double[] cases = new double[counts.Count + 1],
            pressure = new double[counts.Count + 1];
        int[] ends = new int[counts.Count];
        for (int i = 0, day = 0; i < counts.Count; ends[i++] = day)
        {
            budget.Check();
            double infectiousness = 0;
            for (int last = day + lengths[i]; day < last; day++)
            {
                int lags = Math.Min(day, backwards.Length);
                infectiousness += Dense.Dot(backwards.AsSpan(backwards.Length - lags), daily.AsSpan(day - lags));
            }

            (cases[i + 1], pressure[i + 1]) = (
                cases[i] + (counts.Values[i] ?? 0),
                pressure[i] + (counts.Values[i] is null ? 0 : infectiousness)
            );
        }

        return
        [
            .. Enumerable
                .Range(1, counts.Count - window)
                .Select(start =>
                {
                    budget.Check();
                    double seen = cases[start + window] - cases[start],
                        expected = pressure[start + window] - pressure[start];
                    if (expected < 1e-6)
                        return new RtWindow(start, start + window - 1, seen, null, null, null, false);

                    double shape = Math.Pow(priorMean / priorSd, 2) + seen,
                        rate = (priorMean / (priorSd * priorSd)) + expected;
                    var posterior = new Distribution(
                        shape > 1e5 ? DistributionKind.Lognormal : DistributionKind.Gamma,
                        Mean: shape / rate,
                        Sd: Math.Sqrt(shape) / rate
                    );
                    bool isInformative =
                        Math.Max(seen, expected) >= EnoughCases
                        && expected >= 1
                        && ends[start + window - 1] > meanInterval;
                    return new RtWindow(
                        start,
                        start + window - 1,
                        seen,
                        posterior.Mean,
                        posterior.Quantile(0.025),
                        posterior.Quantile(0.975),
                        isInformative
                    );
                }),
        ];
    }

    // Totals become days that grow exponentially within each, at the rate that its neighbours show, and keep their sum.
    private static double[] Spread(double[] totals, int[] lengths)
    {
        double Level(int i) => Math.Log((totals[i] + 0.5) / lengths[i]);

        List<double> daily = [];
        for (int i = 0; i < totals.Length; i++)
        {
            int before = Math.Max(0, i - 1),
                after = Math.Min(totals.Length - 1, i + 1);
            double apart = lengths[before..(after + 1)].Sum() - ((lengths[before] + lengths[after]) / 2.0),
                growth = apart > 0 ? (Level(after) - Level(before)) / apart : 0;
            double[] shares = [.. Enumerable.Range(0, lengths[i]).Select(day => Math.Exp(growth * day))];
            double sum = shares.Sum();
            daily.AddRange(shares.Select(share => totals[i] * share / sum));
        }

        return [.. daily];
    }
}
