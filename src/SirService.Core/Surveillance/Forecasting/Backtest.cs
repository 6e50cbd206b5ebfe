using SirService.Core.Numerics;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>Scores the past forecasts of a series against a forecast of no change.</summary>
internal sealed class Backtest
{
    // The first forecasts have next to no record to set their bands by, and are not scored.
    private const int FirstScored = 3;

    // Two years of weeks.
    private const int MostPastPeriods = 104;

    // The median, and the ends of the 50%, 80% and 95% intervals.
    private static readonly double[] Probabilities = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];

    private readonly QuantileSelector selector = new(Probabilities);
    private readonly double[] observed;
    private readonly int period;

    private double ownLoss;
    private double noChangeLoss;
    private int scored;
    private int covered;

    private Backtest(double[] observed, int period)
    {
        this.observed = observed;
        this.period = period;
    }

    /// <param name="record">All its forecasts but the present one can be scored.</param>
    /// <param name="period">7 for daily counts, where no change means the same as on that weekday before.</param>
    /// <param name="budget">Checked for each value.</param>
    public static BacktestScore Score(TrackRecord record, int period, Budget budget)
    {
        var backtest = new Backtest(record.Observed, period);
        double[] standardErrors = TrackRecord.StandardErrors(Probabilities);
        for (int index = FirstScored; index < record.Forecasts.Count - 1; index++)
        {
            var (seen, outlooks) = record.Forecasts[index];
            double[][] quantiles = record.Quantiles(index, standardErrors);
            for (int ahead = 0; ahead < outlooks.Length && seen + ahead < record.Observed.Length; ahead++)
            {
                budget.Check();
                backtest.Add(seen, ahead, Array.ConvertAll(quantiles, row => row[ahead]));
            }
        }

        return backtest.Result();
    }

    // The pinball loss, which summed over these probabilities is the weighted interval score.
    private static double Loss(double[] quantiles, double outcome)
    {
        double loss = 0;
        for (int i = 0; i < quantiles.Length; i++)
        {
            double slope = outcome < quantiles[i] ? 1 - Probabilities[i] : -Probabilities[i];
            loss += slope * (quantiles[i] - outcome);
        }

        return loss;
    }

    private void Add(int seen, int ahead, double[] quantiles)
    {
        double outcome = observed[seen + ahead];
        if (double.IsNaN(outcome) || NoChangeQuantiles(seen, ahead) is not { } noChange)
            return;

        ownLoss += Loss(quantiles, outcome);
        noChangeLoss += Loss(noChange, outcome);
        scored++;
        if (outcome >= quantiles[0] && outcome <= quantiles[^1])
            covered++;
    }

    /// <summary>
    /// The last value seen at the same place in the period, with the spread of this rule's own past errors, mirrored.
    /// Null where that value is missing or there are no such errors.
    /// </summary>
    private double[]? NoChangeQuantiles(int seen, int ahead)
    {
        int lag = period * ((ahead / period) + 1);
        int repeated = seen + ahead - lag;
        if (repeated < 0 || double.IsNaN(observed[repeated]))
            return null;

        List<double> pastErrors = [];
        for (int i = Math.Max(lag, seen - (MostPastPeriods * period)); i < seen; i++)
        {
            double change = observed[i] - observed[i - lag];
            pastErrors.Add(change);
            pastErrors.Add(-change);
        }

        double[] errors = new double[Probabilities.Length];
        int errorsKnown = selector.Select(pastErrors.ToArray(), errors);
        return errorsKnown > 0 ? Array.ConvertAll(errors, error => Math.Max(0, observed[repeated] + error)) : null;
    }

    private BacktestScore Result()
    {
        double? relativeScore = noChangeLoss > 0 ? ownLoss / noChangeLoss : null;
        double? coverage = scored > 0 ? covered / (double)scored : null;
        return new BacktestScore(relativeScore, coverage, scored);
    }
}
