using MathNet.Numerics.Distributions;
using SirService.Core.Numerics;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>The outlooks that were made when only the first <paramref name="Known"/> values had been seen.</summary>
internal sealed record Origin(int Known, Outlook[] Outlooks);

/// <summary>How past forecasts fared; the figures are null where the series is too short to have any.</summary>
/// <param name="RelativeScore">Their weighted interval score of log(count + 1), over that of a no-change forecast.</param>
/// <param name="Coverage">The share of values inside their 95% intervals.</param>
/// <param name="Forecasts">How many values were forecast.</param>
internal sealed record BacktestScore(double? RelativeScore, double? Coverage, int Forecasts);

/// <summary>A series' past forecasts beside what came. The last origin is the present one.</summary>
/// <param name="values">The series.</param>
/// <param name="origins">In order.</param>
/// <param name="period">7 for daily counts, for which no change means the same as on that weekday a week before.</param>
/// <param name="budget">For the scoring.</param>
internal sealed class TrackRecord(double?[] values, Origin[] origins, int period, Budget budget)
{
    // Errors follow Student's t. Before there is a record, the bands are as if this many origins had shown the usual scale.
    private const double Degrees = 5,
        PriorOrigins = 10,
        UsualScale = 0.85;

    // The mean size of a t draw that is capped at 3, so that one backlog cannot widen the bands for good.
    private const double LargestError = 3,
        MeanCappedError = 0.9;
    private const int FewestEarlierOrigins = 3,
        MostPastChanges = 104;

    private static readonly double[] ScoredLevels = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];

    private readonly double[] logs = Array.ConvertAll(values, value => Math.Log(1 + (value ?? double.NaN)));

    /// <summary>Of log(count + 1) from the present origin, by level and then by interval.</summary>
    public double[][] Quantiles(double[] levels) => Quantiles(origins.Length - 1, Standard(levels));

    public BacktestScore Score()
    {
        double[] standard = Standard(ScoredLevels),
            changes = new double[ScoredLevels.Length];
        var selector = new QuantileSelector(ScoredLevels);
        double own = 0,
            noChange = 0;
        int forecasts = 0,
            covered = 0;
        for (int index = FewestEarlierOrigins; index < origins.Length - 1; index++)
        {
            var (known, quantiles) = (origins[index].Known, Quantiles(index, standard));
            for (int h = 0; h < origins[index].Outlooks.Length && known + h < logs.Length; h++)
            {
                budget.Check();

                // The no-change forecast takes its spread from its own past errors, mirrored.
                int lag = period * ((h / period) + 1),
                    from = Math.Max(lag, known - (MostPastChanges * period));
                double[] past =
                [
                    .. Enumerable
                        .Range(from, Math.Max(0, known - from))
                        .Select(i => logs[i] - logs[i - lag])
                        .SelectMany(change => new[] { change, -change }),
                ];
                selector.Select(past, changes);
                double seen = logs[known + h],
                    last = known + h >= lag ? logs[known + h - lag] : double.NaN;
                if (double.IsNaN(seen + last + changes[0]))
                    continue;

                own += Loss(level => quantiles[level][h], seen);
                noChange += Loss(level => Math.Max(0, last + changes[level]), seen);
                (forecasts, covered) = (
                    forecasts + 1,
                    covered + (seen >= quantiles[0][h] && seen <= quantiles[^1][h] ? 1 : 0)
                );
            }
        }

        return new(noChange > 0 ? own / noChange : null, forecasts > 0 ? covered / (double)forecasts : null, forecasts);
    }

    private static double[] Standard(double[] levels) =>
        Array.ConvertAll(levels, level => StudentT.InvCDF(0, 1, Degrees, Math.Clamp(level, 1e-6, 1 - 1e-6)));

    // The pinball loss, which summed over these levels is the weighted interval score.
    private static double Loss(Func<int, double> quantile, double seen) =>
        ScoredLevels.Select((level, i) => ((seen < quantile(i) ? 1 : 0) - level) * (quantile(i) - seen)).Sum();

    private double[][] Quantiles(int index, double[] standard)
    {
        double scale = Scale(index);
        return Array.ConvertAll(standard, z =>
            Array.ConvertAll(origins[index].Outlooks, outlook => Math.Max(0, outlook.Centre + (scale * outlook.Sd * z)))
        );
    }

    // From the errors that had come to light by this origin.
    private double Scale(int index)
    {
        double sum = 0,
            count = 0;
        foreach (var (known, outlooks) in origins.AsSpan(0, index))
        {
            for (int h = 0; h < outlooks.Length && known + h < origins[index].Known; h++)
            {
                if (double.IsNaN(logs[known + h]))
                    continue;
                sum +=
                    Math.Min(LargestError, Math.Abs(logs[known + h] - outlooks[h].Centre) / outlooks[h].Sd)
                    / MeanCappedError
                    / outlooks.Length;
                count += 1.0 / outlooks.Length;
            }
        }

        return (sum + (PriorOrigins * UsualScale)) / (count + PriorOrigins);
    }
}
