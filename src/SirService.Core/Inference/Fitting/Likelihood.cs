using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>How well some means explain the observed values.</summary>
/// <param name="Cost">The negative log-likelihood.</param>
/// <param name="Means">For every entry.</param>
/// <param name="Noise">For each series: the variance under least squares, or the negative binomial's size.</param>
internal sealed record Score(double Cost, double[] Means, double[] Noise);

/// <summary>The noise between the model and the data. Its own parameters are at their best for whatever means it is given.</summary>
internal sealed class Likelihood
{
    public const int Samples = 1024;

    // Evenly spread in probability, which gives steadier quantiles than random draws.
    private static readonly double[] NormalScores =
    [
        .. Enumerable.Range(0, Samples).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / Samples)),
    ];

    // Keeps a case that the model rules out from costing infinitely much.
    private const double SmallestMean = 1e-12;
    private const double SmallestLogSize = -4,
        LargestLogSize = 14;

    private readonly LikelihoodKind kind;
    private readonly (int Row, double Value)[][] known;
    private readonly double logFactorials,
        smallestSquares;

    public Likelihood(FitProblem fit)
    {
        int first = 0;
        known = Array.ConvertAll(fit.Observations, each =>
        {
            int start = first;
            first += each.Values.Length;
            return each
                .Values.Index()
                .Where(entry => entry.Item is not null)
                .Select(entry => (start + entry.Index, entry.Item!.Value))
                .ToArray();
        });
        (kind, Count) = (fit.Likelihood, fit.KnownValues);
        logFactorials =
            kind == LikelihoodKind.LeastSquares
                ? 0
                : known.SelectMany(each => each).Sum(entry => SpecialFunctions.GammaLn(entry.Value + 1));

        // Residuals within the solver's own error say nothing more.
        smallestSquares = 1e-100 + (1e-11 * known.SelectMany(each => each).Sum(entry => entry.Value * entry.Value));
    }

    public int Count { get; }

    public int NoiseParameters =>
        kind switch
        {
            LikelihoodKind.LeastSquares => 1,
            LikelihoodKind.Poisson => 0,
            _ => known.Length,
        };

    /// <summary>A size to use for every negative binomial, where estimating it is not worth the time.</summary>
    public double? FixedSize { get; init; }

    /// <summary>How far the cost rises at the ends of a 95% interval. With estimated noise it is the F form, which holds for few values too.</summary>
    public double Rise(int unknowns) =>
        kind == LikelihoodKind.Poisson || Count <= unknowns
            ? Math.Pow(Normal.InvCDF(0, 1, 0.975), 2) / 2
            : Count
                / 2.0
                * Math.Log(1 + (Math.Pow(StudentT.InvCDF(0, 1, Count - unknowns, 0.975), 2) / (Count - unknowns)));

    public double SumOfSquares(double[] means) => Sum(means, (value, mean) => (value - mean) * (value - mean));

    /// <summary>The squared residuals in units of Poisson variance.</summary>
    public double Pearson(double[] means) =>
        Sum(means, (value, mean) => (value - mean) * (value - mean) / Math.Max(mean, 0.1));

    public Score Of(double[] means, Score? near = null)
    {
        double[] noise = new double[known.Length];
        if (kind == LikelihoodKind.LeastSquares)
        {
            Array.Fill(noise, (SumOfSquares(means) + smallestSquares) / Count);
            return new(Count / 2.0 * (1 + Math.Log(Math.Tau * noise[0])), means, noise);
        }

        double cost = logFactorials;
        for (int series = 0; series < known.Length; series++)
        {
            double size = noise[series] =
                kind == LikelihoodKind.Poisson
                    ? double.PositiveInfinity
                    : FixedSize ?? BestSize(known[series], means, near?.Noise[series] ?? 10);
            double ofSize = kind == LikelihoodKind.Poisson ? 0 : SpecialFunctions.GammaLn(size);
            foreach (var (row, value) in known[series])
            {
                double mean = Math.Max(means[row], 0) + SmallestMean;
                cost +=
                    kind == LikelihoodKind.Poisson
                        ? mean - (value * Math.Log(mean))
                        : ofSize
                            - SpecialFunctions.GammaLn(value + size)
                            + (size * Math.Log(1 + (mean / size)))
                            + (value * Math.Log(1 + (size / mean)));
            }
        }

        return new(cost, means, noise);
    }

    /// <summary>The cost's gradient by the unknowns, and Fisher's information, row after row.</summary>
    public (double[] Gradient, double[] Information) Derivatives(Score score, double[][] slopes)
    {
        int count = slopes.Length;
        double[] gradient = new double[count],
            information = new double[count * count];
        for (int series = 0; series < known.Length; series++)
        {
            foreach (var (row, value) in known[series])
            {
                double mean = Math.Max(score.Means[row], 0) + SmallestMean;
                double weight =
                    1
                    / (
                        kind == LikelihoodKind.LeastSquares
                            ? score.Noise[series]
                            : mean + (mean * mean / score.Noise[series])
                    );
                for (int i = 0; i < count; i++)
                {
                    gradient[i] += (score.Means[row] - value) * weight * slopes[i][row];
                    for (int j = 0; j < count; j++)
                        information[(i * count) + j] += weight * slopes[i][row] * slopes[j][row];
                }
            }
        }

        return (gradient, information);
    }

    /// <summary>A value as it might be observed. <paramref name="inflation"/> widens noise that was estimated from few values.</summary>
    public double Draw(RandomStream random, int sample, double mean, double noise, double inflation) =>
        kind switch
        {
            LikelihoodKind.LeastSquares => mean + (Math.Sqrt(noise * inflation) * NormalScores[sample]),
            LikelihoodKind.Poisson => random.Poisson(mean),
            _ => random.Poisson(mean * Gamma.Sample(random.AsRandom, noise / inflation, noise / inflation)),
        };

    private static double BestSize((int Row, double Value)[] entries, double[] means, double guess)
    {
        double Slope(double logSize)
        {
            double size = Math.Exp(logSize),
                sum = -entries.Length * SpecialFunctions.DiGamma(size);
            foreach (var (row, value) in entries)
            {
                double mean = Math.Max(means[row], 0);
                sum +=
                    SpecialFunctions.DiGamma(value + size)
                    - Math.Log(1 + (mean / size))
                    + ((mean - value) / (mean + size));
            }

            return sum * size;
        }

        double from = Math.Log(guess),
            direction = Slope(from) > 0 ? 1 : -1;
        for (double stride = 0.3; ; stride *= 3)
        {
            double to = Math.Clamp(from + (direction * stride), SmallestLogSize, LargestLogSize);
            if (Slope(to) * direction <= 0)
                return Math.Exp(
                    Brent.TryFindRoot(Slope, Math.Min(from, to), Math.Max(from, to), 1e-4, 50, out double root)
                        ? root
                        : to
                );
            if ((from = to) is SmallestLogSize or LargestLogSize)
                return Math.Exp(to);
        }
    }

    private double Sum(double[] means, Func<double, double, double> term)
    {
        double sum = 0;
        foreach (var entries in known)
        {
            foreach (var (row, value) in entries)
                sum += term(value, means[row]);
        }

        return sum;
    }
}
