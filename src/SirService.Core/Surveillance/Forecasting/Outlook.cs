namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A forecast of log(count + 1): its centre and its standard deviation.</summary>
internal readonly record struct Outlook(double Centre, double Sd)
{
    /// <summary>What counting alone adds to the variance at this level.</summary>
    public static double PoissonVariance(double level)
    {
        double count = Math.Max(Math.Exp(Math.Min(level, 100)) - 1, 0.5);
        return count / ((count + 1) * (count + 1));
    }
}
