using SirService.Core.Problems;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A forecast, by quantile and then by interval, with the model behind it and the method's record on this series.</summary>
internal sealed record Forecast(double[][] Quantiles, RecentFit Model, BacktestScore Backtest);

/// <summary>
/// Forecasts a series of counts from a damped trend and a fitted model. It forecasts from many earlier origins in the
/// same way, each with only what was known then, to set the width of the bands and to score itself.
/// </summary>
internal static class Forecaster
{
    // The model carries the present growth on undamped, which real epidemics seldom do for long.
    private const double ModelWeight = 0.15;
    private const int MostOrigins = 52,
        FewestBeforeOrigin = 4,
        Week = 7;

    /// <param name="counts">Evenly spaced, with corrections already made.</param>
    /// <param name="template">The model, its parameters and its population.</param>
    /// <param name="reportingRate">The share of infections that the counts hold.</param>
    /// <param name="horizon">In the series' own intervals.</param>
    /// <param name="levels">Ascending.</param>
    /// <param name="workers">The result does not depend on them.</param>
    /// <param name="budget">For the fits.</param>
    public static Forecast Run(
        DataSeries counts,
        Problem template,
        double reportingRate,
        int horizon,
        double[] levels,
        Workers workers,
        Budget budget
    )
    {
        // Days are taken in whole weeks back from the last, which removes the weekday pattern from the trend.
        int size = counts is { Interval: SeriesInterval.Day, Count: >= 2 * Week } ? Week : 1,
            skipped = counts.Count % size,
            blocks = counts.Count / size;
        int ahead = size == 1 ? horizon : (horizon + 10) / Week;
        double[] bridged = CountChecks.Bridged(counts.Values);
        double?[] totals =
        [
            .. Enumerable
                .Range(0, blocks)
                .Select(block => (skipped + (block * size))..(skipped + ((block + 1) * size)))
                .Select(days =>
                    2 * counts.Values[days].Count(value => value is not null) > size
                        ? bridged[days].Sum()
                        : (double?)null
                ),
        ];
        var extended = counts.Extended((ahead * size) + 1);
        double[] edges =
        [
            .. Enumerable.Range(0, blocks + ahead + 1).Select(block => extended.Span(skipped + (block * size)).From),
        ];

        int firstOrigin = Math.Min(
            blocks,
            Math.Max(
                FewestBeforeOrigin + Math.Max(0, Array.FindIndex(totals, total => total > 0)),
                blocks - MostOrigins
            )
        );
        var (filter, trends) = (new TrendFilter(), new List<Outlook[]>());
        for (int seen = 1; seen <= blocks; seen++)
        {
            if (seen % 256 == 0)
                budget.Check();
            filter.Add(totals[seen - 1]);
            if (seen >= firstOrigin)
                trends.Add(filter.Ahead(ahead));
        }

        var fits = workers.Map(trends.Count, i =>
            RecentFit.Of(
                template,
                reportingRate,
                totals[..(firstOrigin + i)],
                edges[..(firstOrigin + i + ahead + 1)],
                budget
            )
        );
        var origins = trends.Select(
            (trend, i) =>
            {
                int known = skipped + ((firstOrigin + i) * size);
                Outlook[] combined =
                [
                    trend[0],
                    .. trend[1..]
                        .Select(
                            (outlook, h) =>
                                fits[i].Ahead is { } modelled
                                    ? outlook with
                                    {
                                        Centre = double.Lerp(
                                            outlook.Centre,
                                            Math.Log(1 + Math.Max(0, modelled[h])),
                                            ModelWeight
                                        ),
                                    }
                                    : outlook
                        ),
                ];
                return new Origin(
                    known,
                    size == 1
                        ? combined[1..]
                        : new WeekdayPattern(counts.Values, bridged, known).Spread(combined, known, horizon)
                );
            }
        );

        var record = new TrackRecord(counts.Values, [.. origins], size, budget);
        double most = template.Values.Population;
        return new(
            [
                .. record
                    .Quantiles(levels)
                    .Select(level => Array.ConvertAll(level, value => Math.Min(most, Math.Exp(value) - 1))),
            ],
            fits[^1],
            record.Score()
        );
    }
}
