using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Bisection = SirService.Core.Numerics.Bisection;

namespace SirService.Core.Ensembles;

/// <summary>A distribution by its limits and mode, or by the mean and standard deviation of the value itself.</summary>
internal sealed record Distribution(
    DistributionKind Kind,
    double Min = 0,
    double Mode = 0,
    double Max = 0,
    double Mean = 0,
    double Sd = 0
)
{
    // Of the lognormal distribution with this mean and sd.
    private double LogSd => Math.Sqrt(Math.Log(1 + (Sd * Sd / (Mean * Mean))));

    private double LogMean => Math.Log(Mean) - (LogSd * LogSd / 2);

    private double GammaShape => Mean * Mean / (Sd * Sd);

    private double GammaRate => Mean / (Sd * Sd);

    // The sum of a beta distribution's two shapes.
    private double Concentration => (Mean * (1 - Mean) / (Sd * Sd)) - 1;

    /// <summary>The chance of a value at or below <paramref name="x"/>.</summary>
    public double Below(double x)
    {
        if (double.IsInfinity(x))
            return x > 0 ? 1 : 0;

        return Kind switch
        {
            DistributionKind.Normal => Normal.CDF(Mean, Sd, x),
            DistributionKind.Uniform or DistributionKind.Triangular => BelowWithinLimits(x),
            _ => BelowAmongPositives(x),
        };
    }

    public double Quantile(double p) =>
        Kind switch
        {
            DistributionKind.Uniform or DistributionKind.Triangular when Min == Max => Min,
            DistributionKind.Uniform => Min + (p * (Max - Min)),
            DistributionKind.Triangular => Triangular.InvCDF(Min, Max, Mode, p),
            DistributionKind.Normal => Normal.InvCDF(Mean, Sd, p),
            DistributionKind.Lognormal => Math.Exp(Normal.InvCDF(LogMean, LogSd, p)),
            _ => Math.Exp(SolveForLogQuantile(p)),
        };

    private double BelowWithinLimits(double x)
    {
        if (x < Min)
            return 0;
        if (x >= Max)
            return 1;
        return Kind == DistributionKind.Uniform ? (x - Min) / (Max - Min) : Triangular.CDF(Min, Max, Mode, x);
    }

    private double BelowAmongPositives(double x)
    {
        if (x <= 0)
            return 0;

        return Kind switch
        {
            DistributionKind.Lognormal => Normal.CDF(LogMean, LogSd, Math.Log(x)),
            DistributionKind.Gamma => Gamma.CDF(GammaShape, GammaRate, x),
            _ => Beta.CDF(Mean * Concentration, (1 - Mean) * Concentration, Math.Min(x, 1)),
        };
    }

    // Math.NET's own gamma and beta quantiles fail in the tails of skewed shapes. So a bracket is widened around the
    // lognormal's quantile, and the root is found on the logarithm.
    private double SolveForLogQuantile(double p)
    {
        const double FirstReachInSds = 0.25;
        const double Widening = 3;

        // The logarithms of all doubles span less than this.
        const double WidestReach = 2000;

        double Miss(double logarithm) => Below(Math.Exp(logarithm)) - p;

        double guess = Normal.InvCDF(LogMean, LogSd, p);
        double reach = FirstReachInSds * LogSd;
        while (Miss(guess - reach) * Miss(guess + reach) > 0 && reach < WidestReach)
            reach *= Widening;

        double low = guess - reach;
        double high = guess + reach;
        if (Brent.TryFindRoot(Miss, low, high, accuracy: 1e-11, maxIterations: 200, out double root))
            return root;
        return Bisection.First(low, high, logarithm => Miss(logarithm) >= 0);
    }
}
