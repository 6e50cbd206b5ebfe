using MathNet.Numerics.Distributions;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A series' forecasts beside what came. The errors of the earlier ones set the width of the later.</summary>
/// <param name="values">The series.</param>
/// <param name="forecasts">In order. The last is the present one.</param>
internal sealed class TrackRecord(double?[] values, PastForecast[] forecasts)
{
    // Errors follow Student's t, whose tails allow for surprises.
    private const double DegreesOfFreedom = 5;

    // The quantiles at 0 and 1 would be infinite.
    private const double SmallestTail = 1e-6;

    // Before there is a record, the bands are as if this many forecasts had shown the usual scale.
    private const double PriorForecasts = 10;
    private const double UsualScale = 0.85;

    // An error counts as at most this many standard deviations, so that one backlog cannot widen the bands for good.
    private const double LargestError = 3;

    // The mean size of a t draw that is capped in that way.
    private const double MeanCappedError = 0.9;

    public IReadOnlyList<PastForecast> Forecasts => forecasts;

    /// <summary>The <see cref="LogCount"/> level of each entry; NaN where it is missing.</summary>
    public double[] Observed { get; } = Array.ConvertAll(values, value => LogCount.Level(value ?? double.NaN));

    /// <summary>The quantiles of an error of scale 1.</summary>
    public static double[] StandardErrors(double[] probabilities) => Array.ConvertAll(probabilities, StandardError);

    /// <summary>Of log(count + 1) in the present forecast, by probability and then by interval.</summary>
    public double[][] PresentQuantiles(double[] probabilities) =>
        Quantiles(forecasts.Length - 1, StandardErrors(probabilities));

    /// <summary>Of log(count + 1) in one forecast, by standard error and then by interval.</summary>
    public double[][] Quantiles(int forecast, double[] standardErrors)
    {
        double scale = ErrorScale(forecast);
        var outlooks = forecasts[forecast].Outlooks;
        double[] QuantilesAt(double error) =>
            Array.ConvertAll(outlooks, outlook => Math.Max(0, outlook.Centre + (scale * outlook.Sd * error)));

        return Array.ConvertAll(standardErrors, QuantilesAt);
    }

    private static double StandardError(double probability) =>
        StudentT.InvCDF(0, 1, DegreesOfFreedom, Math.Clamp(probability, SmallestTail, 1 - SmallestTail));

    /// <summary>From the errors that had come to light when this forecast was made.</summary>
    private double ErrorScale(int forecast)
    {
        int entriesSeen = forecasts[forecast].Seen;
        double errors = 0;
        double weight = 0;
        foreach (var (firstEntry, outlooks) in forecasts.AsSpan(0, forecast))
        {
            for (int ahead = 0; ahead < outlooks.Length && firstEntry + ahead < entriesSeen; ahead++)
            {
                double observed = Observed[firstEntry + ahead];
                if (double.IsNaN(observed))
                    continue;

                // A whole forecast has a weight of 1, however far it reaches.
                double error = Math.Abs(observed - outlooks[ahead].Centre) / outlooks[ahead].Sd;
                errors += Math.Min(LargestError, error) / MeanCappedError / outlooks.Length;
                weight += 1.0 / outlooks.Length;
            }
        }

        return (errors + (PriorForecasts * UsualScale)) / (weight + PriorForecasts);
    }
}
