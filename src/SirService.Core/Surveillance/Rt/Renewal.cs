using SirService.Core.Ensembles;
using SirService.Core.Numerics;

namespace SirService.Core.Surveillance.Rt;

/// <summary>
/// The method of Cori, Ferguson, Fraser and Cauchemez (2013), as in EpiEstim. It sets the cases of a window against
/// its infectiousness: the cases that earlier ones would have caused in it at a reproduction number of 1.
/// </summary>
internal static class Renewal
{
    // That paper's rule for a posterior whose coefficient of variation is under 0.3.
    private const double EnoughCases = 12;

    // Below this, nobody could have infected anyone.
    private const double LeastInfectiousness = 1e-6;

    // A gamma distribution this narrow is all but lognormal, and that has its quantiles in closed form.
    private const double LargestGammaShape = 1e5;

    // The ends of a 95% interval.
    private const double LowerLevel = 0.025;
    private const double UpperLevel = 0.975;

    /// <summary>An estimate for each position of the window, the first starting at index 1.</summary>
    /// <param name="counts">Each must cover a whole number of the serial interval's units.</param>
    /// <param name="serialInterval">The probability of each lag, from 0.</param>
    /// <param name="window">In entries.</param>
    /// <param name="prior">The same for every window.</param>
    /// <param name="budget">Checked for each entry.</param>
    public static RtWindow[] Estimate(
        DataSeries counts,
        double[] serialInterval,
        int window,
        GammaPrior prior,
        Budget budget
    )
    {
        var totalsBefore = RunningTotals(counts, serialInterval, budget);
        double meanInterval = serialInterval.Select((weight, lag) => weight * lag).Sum();

        List<RtWindow> windows = [];
        for (int start = 1; start + window <= counts.Count; start++)
        {
            budget.Check();
            var before = totalsBefore[start];
            var through = totalsBefore[start + window];
            double cases = through.Cases - before.Cases;
            double infectiousness = through.Infectiousness - before.Infectiousness;
            if (infectiousness < LeastInfectiousness)
            {
                windows.Add(new RtWindow(start, start + window - 1, cases));
                continue;
            }

            var posterior = Posterior(prior, cases, infectiousness);
            bool hasEnoughCases = Math.Max(cases, infectiousness) >= EnoughCases && infectiousness >= 1;
            bool hasEnoughHistory = through.Days > meanInterval;
            windows.Add(
                new RtWindow(start, start + window - 1, cases)
                {
                    Mean = posterior.Mean,
                    Lower = posterior.Quantile(LowerLevel),
                    Upper = posterior.Quantile(UpperLevel),
                    IsInformative = hasEnoughCases && hasEnoughHistory,
                }
            );
        }

        return [.. windows];
    }

    /// <summary>The totals before each entry, and last those of the whole series.</summary>
    private static Totals[] RunningTotals(DataSeries counts, double[] serialInterval, Budget budget)
    {
        int[] lengths = [.. Enumerable.Range(0, counts.Count).Select(i => (int)Math.Round(counts.Span(i).Length))];
        double[] daily = DailyCounts.Spread(MissingValues.Bridged(counts.Values), lengths);
        double[] longestLagFirst = [.. Enumerable.Reverse(serialInterval[1..])];

        var totals = new Totals[counts.Count + 1];
        for (int i = 0; i < counts.Count; i++)
        {
            budget.Check();
            var before = totals[i];
            int days = before.Days + lengths[i];
            if (counts.Values[i] is not { } cases)
            {
                totals[i + 1] = before with { Days = days };
                continue;
            }

            double infectiousness = 0;
            for (int day = before.Days; day < days; day++)
            {
                int lags = Math.Min(day, longestLagFirst.Length);
                infectiousness += Dense.Dot(longestLagFirst.AsSpan(^lags), daily.AsSpan(day - lags));
            }

            totals[i + 1] = new Totals(days, before.Cases + cases, before.Infectiousness + infectiousness);
        }

        return totals;
    }

    private static Distribution Posterior(GammaPrior prior, double cases, double infectiousness)
    {
        double shape = prior.Shape + cases;
        double rate = prior.Rate + infectiousness;
        var kind = shape > LargestGammaShape ? DistributionKind.Lognormal : DistributionKind.Gamma;
        return new Distribution(kind, Mean: shape / rate, Sd: Math.Sqrt(shape) / rate);
    }

    /// <summary>Sums over some entries. One that is missing adds only its days.</summary>
    private readonly record struct Totals(int Days, double Cases, double Infectiousness);
}
