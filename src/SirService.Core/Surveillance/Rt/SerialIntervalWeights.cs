using MathNet.Numerics.Distributions;

namespace SirService.Core.Surveillance.Rt;

/// <summary>The probability of each whole number of days from one onset to the next, from lag 0.</summary>
internal static class SerialIntervalWeights
{
    // The lags end once no more than this probability lies beyond them.
    private const double NegligibleTail = 1e-13;

    /// <summary>
    /// A gamma distribution shifted by one day, shared between whole days as in appendix 11 of Cori et al. (2013).
    /// </summary>
    public static double[] OfGamma(double mean, double sd, int mostLags)
    {
        double shape = Math.Pow((mean - 1) / sd, 2);
        double scale = sd * sd / (mean - 1);
        double Cdf(double x) => GammaCdf(shape, scale, x);
        double NextShapeCdf(double x) => GammaCdf(shape + 1, scale, x);

        List<double> weights = [];
        for (int k = 0; k < mostLags && Cdf(k - 2) < 1 - NegligibleTail; k++)
        {
            double ownShapeTerms = (k * Cdf(k)) + ((k - 2) * Cdf(k - 2)) - (2 * (k - 1) * Cdf(k - 1));
            double nextShapeTerms = (2 * NextShapeCdf(k - 1)) - NextShapeCdf(k - 2) - NextShapeCdf(k);
            weights.Add(Math.Max(0, ownShapeTerms + (shape * scale * nextShapeTerms)));
        }

        return [.. weights];
    }

    private static double GammaCdf(double shape, double scale, double x) => x <= 0 ? 0 : Gamma.CDF(shape, 1 / scale, x);
}
