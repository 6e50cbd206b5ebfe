using MathNet.Numerics.Distributions;
using SirService.Core.Numerics;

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
    private double LogSd => Math.Sqrt(Math.Log(1 + (Sd * Sd / (Mean * Mean))));

    private double LogMean => Math.Log(Mean) - (LogSd * LogSd / 2);

    // Of a beta distribution: the sum of its two shapes.
    private double Concentration => (Mean * (1 - Mean) / (Sd * Sd)) - 1;

    public double Below(double x) =>
        Kind switch
        {
            _ when double.IsInfinity(x) => x > 0 ? 1 : 0,
            DistributionKind.Normal => Normal.CDF(Mean, Sd, x),
            DistributionKind.Uniform or DistributionKind.Triangular when x < Min || x >= Max => x < Min ? 0 : 1,
            DistributionKind.Uniform => (x - Min) / (Max - Min),
            DistributionKind.Triangular => Triangular.CDF(Min, Max, Mode, x),
            _ when x <= 0 => 0,
            DistributionKind.Lognormal => Normal.CDF(LogMean, LogSd, Math.Log(x)),
            DistributionKind.Gamma => Gamma.CDF(Mean * Mean / (Sd * Sd), Mean / (Sd * Sd), x),
            _ => Beta.CDF(Mean * Concentration, (1 - Mean) * Concentration, Math.Min(x, 1)),
        };

    public double Quantile(double p) =>
        Kind switch
        {
            DistributionKind.Uniform or DistributionKind.Triangular when Min == Max => Min,
            DistributionKind.Uniform => Min + (p * (Max - Min)),
            DistributionKind.Triangular => Triangular.InvCDF(Min, Max, Mode, p),
            DistributionKind.Normal => Normal.InvCDF(Mean, Sd, p),
            DistributionKind.Lognormal => Math.Exp(Normal.InvCDF(LogMean, LogSd, p)),
            _ => Invert(p),
        };

    // Math.NET's own gamma and beta quantiles fail in the tails of skewed shapes, so solve on the logarithm, from a lognormal guess.
    private double Invert(double p)
    {
        double guess = Normal.InvCDF(LogMean, LogSd, p),
            reach = LogSd / 4;
        double Miss(double logarithm) => Below(Math.Exp(logarithm)) - p;
        while (Miss(guess - reach) * Miss(guess + reach) > 0 && reach < 2000)
            reach *= 3;
        return MathNet.Numerics.RootFinding.Brent.TryFindRoot(
            Miss,
            guess - reach,
            guess + reach,
            1e-11,
            200,
            out double root
        )
            ? Math.Exp(root)
            : Math.Exp(Bisection.First(guess - reach, guess + reach, logarithm => Miss(logarithm) >= 0));
    }
}

/// <summary>A distribution cut to the values that a parameter may take.</summary>
/// <param name="Distribution">As the caller gave it.</param>
/// <param name="Min">The smallest value allowed.</param>
/// <param name="Max">The largest value allowed.</param>
/// <param name="Stream">Which of the seed's random streams is its own.</param>
internal sealed record Uncertainty(Distribution Distribution, double Min, double Max, int Stream)
{
    private const int DrawsInOnePiece = 2048;

    public double ShareInRange => Distribution.Below(Max) - Distribution.Below(Math.BitDecrement(Min));

    /// <summary>A Latin hypercube: for each parameter, one draw from each of as many equally likely slices as there are members.</summary>
    public static double[][] Draw(Uncertainty[] parameters, Share share, long seed, Workers workers, Budget budget)
    {
        // Members that are alike take alike steps, so bundles are filled in order of the first parameter.
        double[][] draws = [.. parameters.Select((parameter, i) => parameter.Slices(share, seed, shuffles: i > 0))];
        int members = share.Count;
        int pieces = (members + DrawsInOnePiece - 1) / DrawsInOnePiece;
        workers.For(pieces * parameters.Length, piece =>
        {
            budget.Check();
            var (parameter, first) = (parameters[piece / pieces], piece % pieces * DrawsInOnePiece);
            double below = parameter.Distribution.Below(Math.BitDecrement(parameter.Min)),
                inRange = parameter.ShareInRange;
            foreach (ref double draw in draws[piece / pieces].AsSpan(first, Math.Min(DrawsInOnePiece, members - first)))
                draw = Math.Clamp(
                    parameter.Distribution.Quantile(Math.Clamp(below + (draw * inRange), 1e-300, 1 - 1e-16)),
                    parameter.Min,
                    parameter.Max
                );
        });
        return draws;
    }

    private double[] Slices(Share share, long seed, bool shuffles)
    {
        var (random, members) = (new RandomStream(seed, -1 - Stream - ((long)share.Cube << 32)), share.CubeMembers);
        double[] points = new double[members];
        for (int i = 0; i < members; i++)
        {
            int other = shuffles ? (int)(random.Uniform() * (i + 1)) : i;
            points[i] = points[other];
            points[other] = (i + random.Uniform()) / members;
        }

        return share.Stride == 1
            ? points
            : [.. Enumerable.Range(0, share.Count).Select(i => points[share.Member(i) - share.First])];
    }
}
