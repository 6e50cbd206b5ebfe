using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace SirService.Core.Inference;

/// <summary>Estimates the size of a negative binomial, whose variance is mean + mean² / size.</summary>
internal static class NegativeBinomialSize
{
    // From about 0.02, where counts are nearly all noise, to about a million, where they are as good as Poisson.
    private const double SmallestLogSize = -4;
    private const double LargestLogSize = 14;

    // The guess is usually the size at a point close by, so the first stride is short.
    private const double FirstStride = 0.3;
    private const double StrideGrowth = 3;

    // The likelihood is flat at its top, so few digits are needed.
    private const double LogSizeAccuracy = 1e-4;
    private const int MostRootSteps = 50;

    /// <summary>The likeliest size: it strides uphill from the guess until it passes the top, then closes in.</summary>
    public static double Best(KnownValue[] values, double[] means, double guess)
    {
        double Slope(double logSize) => LikelihoodSlope(values, means, logSize);

        double from = Math.Log(guess);
        double uphill = Slope(from) > 0 ? 1 : -1;
        double stride = FirstStride;
        while (true)
        {
            double to = Math.Clamp(from + (uphill * stride), SmallestLogSize, LargestLogSize);
            bool hasPassedTop = Slope(to) * uphill <= 0;
            if (hasPassedTop)
                return Math.Exp(RootBetween(from, to, Slope) ?? to);
            if (to is SmallestLogSize or LargestLogSize)
                return Math.Exp(to);

            from = to;
            stride *= StrideGrowth;
        }
    }

    private static double? RootBetween(double one, double other, Func<double, double> function)
    {
        double low = Math.Min(one, other);
        double high = Math.Max(one, other);
        return Brent.TryFindRoot(function, low, high, LogSizeAccuracy, MostRootSteps, out double root) ? root : null;
    }

    /// <summary>Of the log-likelihood, by the logarithm of the size.</summary>
    private static double LikelihoodSlope(KnownValue[] values, double[] means, double logSize)
    {
        double size = Math.Exp(logSize);
        double slope = -values.Length * SpecialFunctions.DiGamma(size);
        foreach (var (row, value) in values)
        {
            double mean = Math.Max(means[row], 0);
            double excess = (mean - value) / (mean + size);
            slope += SpecialFunctions.DiGamma(value + size) - Math.Log(1 + (mean / size)) + excess;
        }

        return slope * size;
    }
}
