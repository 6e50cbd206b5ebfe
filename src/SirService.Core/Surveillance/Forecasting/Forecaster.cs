namespace SirService.Core.Surveillance.Forecasting;

/// <summary>
/// Forecasts a series of counts from a damped trend and a fitted model. It forecasts from many earlier origins in the
/// same way, each with only what was known then, to set the width of the bands and to score itself. An origin is
/// given as the number of blocks that had been seen.
/// </summary>
internal static class Forecaster
{
    // The model carries the present growth on undamped, which real epidemics seldom do for long.
    private const double ModelWeight = 0.15;

    // A year of weeks. Each origin costs a fit.
    private const int MostOrigins = 52;

    // Counted from the first case, so that every origin has a trend to go on.
    private const int FewestBlocksBeforeOrigin = 4;

    private const int BlocksBetweenBudgetChecks = 256;

    /// <param name="problem">What to forecast.</param>
    /// <param name="levels">Of the quantiles, ascending.</param>
    /// <param name="workers">The result does not depend on them.</param>
    /// <param name="budget">It ends the forecast with an error, and never with an early answer.</param>
    public static CountForecast Run(ForecastProblem problem, double[] levels, Workers workers, Budget budget)
    {
        var blocks = new Blocks(problem.Counts, problem.Horizon);
        int firstOrigin = FirstOrigin(blocks);
        var trends = TrendsFrom(firstOrigin, blocks, budget);
        var fits = workers.Map(trends.Count, i => FitAt(firstOrigin + i, blocks, problem, budget));

        var forecasts = new PastForecast[trends.Count];
        for (int i = 0; i < forecasts.Length; i++)
            forecasts[i] = blocks.ToEntries(firstOrigin + i, Blend(trends[i], fits[i]));

        var record = new TrackRecord(problem.Counts.Values, forecasts);
        double population = problem.Template.Values.Population;
        double[][] quantiles = Array.ConvertAll(record.PresentQuantiles(levels), row => ToCounts(row, population));
        return new CountForecast(quantiles, fits[^1], Backtest.Score(record, blocks.Size, budget));
    }

    /// <summary>In a short series it is the present, which is always the last origin.</summary>
    private static int FirstOrigin(Blocks blocks)
    {
        int firstWithCases = Math.Max(0, Array.FindIndex(blocks.Totals, total => total is > 0));
        int earliest = Math.Max(firstWithCases + FewestBlocksBeforeOrigin, blocks.Count - MostOrigins);
        return Math.Min(blocks.Count, earliest);
    }

    /// <summary>From each origin, the outlooks of the last block seen and of those ahead.</summary>
    private static List<Outlook[]> TrendsFrom(int firstOrigin, Blocks blocks, Budget budget)
    {
        var filter = new TrendFilter();
        List<Outlook[]> trends = [];
        for (int seen = 1; seen <= blocks.Count; seen++)
        {
            if (seen % BlocksBetweenBudgetChecks == 0)
                budget.Check();

            filter.Add(blocks.Totals[seen - 1]);
            if (seen >= firstOrigin)
                trends.Add(filter.Ahead(blocks.Ahead));
        }

        return trends;
    }

    private static RecentFit FitAt(int origin, Blocks blocks, ForecastProblem problem, Budget budget)
    {
        double?[] seen = blocks.Totals[..origin];
        double[] edges = blocks.Edges[..(origin + blocks.Ahead + 1)];
        return new RecentFitter(problem.Template, problem.ReportingRate, seen, edges).Fit(budget);
    }

    /// <summary>The trend, with the centres of the blocks ahead drawn towards the model's counts.</summary>
    private static Outlook[] Blend(Outlook[] trend, RecentFit fit)
    {
        if (fit.Ahead is not { } modelCounts)
            return trend;

        Outlook[] blended = [.. trend];
        for (int ahead = 1; ahead < trend.Length; ahead++)
        {
            double modelLevel = LogCount.Level(Math.Max(0, modelCounts[ahead - 1]));
            blended[ahead] = trend[ahead] with { Centre = double.Lerp(trend[ahead].Centre, modelLevel, ModelWeight) };
        }

        return blended;
    }

    private static double[] ToCounts(double[] levels, double population) =>
        Array.ConvertAll(levels, level => Math.Min(population, LogCount.Count(level)));
}
