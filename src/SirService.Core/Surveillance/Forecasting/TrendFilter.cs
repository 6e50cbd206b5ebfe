namespace SirService.Core.Surveillance.Forecasting;

/// <summary>
/// A damped trend in log(count + 1), by a bank of Kalman filters that differ in how noisy they take the series to be.
/// Each is weighted by how well it foresaw the recent values, so a slope is believed only as far as it stands out of
/// the noise.
/// </summary>
internal sealed class TrendFilter
{
    private const double Damping = 0.75,
        Memory = 0.85,
        TailDegrees = 5;

    private readonly Filter[] filters =
    [
        .. from clustering in (double[])[1, 4]
        from noise in (double[])[0.02, 0.1, 0.3]
        from slopeDrift in (double[])[0.03, 0.08, 0.2]
        from levelDrift in (double[])[0, 0.15, 0.4]
        select new Filter(clustering, noise * noise, slopeDrift * slopeDrift, levelDrift * levelDrift),
    ];

    private bool started;

    /// <summary>Takes the next count, or null where it is missing.</summary>
    public void Add(double? count)
    {
        double? level = count is null ? null : Math.Log(1 + count.Value);
        foreach (ref var filter in filters.AsSpan())
        {
            if (started)
                filter.Advance();
            if (level is not { } seen)
                continue;
            if (started)
                filter.Correct(seen);
            else
                filter.Level = seen;
        }

        started |= level is not null;
    }

    /// <summary>For the present interval and each of those ahead.</summary>
    public Outlook[] Ahead(int intervals)
    {
        double likeliest = filters.Max(filter => filter.LogWeight);
        double[] weights = Array.ConvertAll(filters, filter => Math.Exp(filter.LogWeight - likeliest));
        var (running, total, outlooks) = ((Filter[])[.. filters], weights.Sum(), new Outlook[intervals + 1]);
        for (int ahead = 0; ahead <= intervals; ahead++)
        {
            double centre = 0,
                squares = 0;
            for (int i = 0; i < running.Length; i++)
            {
                ref var filter = ref running[i];
                centre += weights[i] / total * filter.Level;
                squares += weights[i] / total * (filter.Variance(filter.Level) + (filter.Level * filter.Level));
                filter.Advance();
            }

            outlooks[ahead] = new(centre, Math.Sqrt(squares - (centre * centre)));
        }

        return outlooks;
    }

    private struct Filter(double clustering, double noise, double slopeDrift, double levelDrift)
    {
        private double slope,
            levelVariance = 1,
            covariance,
            slopeVariance = 0.25;

        public double Level { get; set; }

        public double LogWeight { get; private set; }

        public readonly double Variance(double level) =>
            levelVariance + (clustering * Outlook.PoissonVariance(level)) + noise;

        public void Advance()
        {
            (slope, slopeVariance, covariance) = (
                Damping * slope,
                (Damping * Damping * slopeVariance) + slopeDrift,
                Damping * covariance
            );
            (Level, levelVariance, covariance) = (
                Level + slope,
                levelVariance + (2 * covariance) + slopeVariance + levelDrift,
                covariance + slopeVariance
            );
        }

        // The weight takes Student's t, so that one backlog does not decide which filter is believed.
        public void Correct(double seen)
        {
            double surprise = seen - Level,
                variance = Variance((Math.Max(Level, 0) + seen) / 2),
                levelGain = levelVariance / variance,
                slopeGain = covariance / variance;
            LogWeight =
                (Memory * LogWeight)
                - (Math.Log(variance) / 2)
                - ((TailDegrees + 1) / 2 * Math.Log(1 + (surprise * surprise / variance / TailDegrees)));
            (Level, slope) = (Level + (levelGain * surprise), slope + (slopeGain * surprise));
            (slopeVariance, covariance, levelVariance) = (
                slopeVariance - (slopeGain * covariance),
                covariance * (1 - levelGain),
                levelVariance * (1 - levelGain)
            );
        }
    }
}
