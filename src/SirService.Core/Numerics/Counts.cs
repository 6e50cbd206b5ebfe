using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SirService.Core.Numerics;

/// <summary>Random counts in a time that does not grow with their size. They are doubles, since a population may pass an int.</summary>
internal static class Counts
{
    // Above this the logarithms in the rejection test cancel badly, and the skew that a normal draw lacks is under 1e-5.
    private const double NormalAbove = 1e10;

    public static double Poisson(this RandomStream random, double mean)
    {
        if (mean > NormalAbove)
            return Math.Round(mean + (Math.Sqrt(mean) * Normal.InvCDF(0, 1, random.Uniform())));
        if (mean >= 10)
            return TransformedRejection(random, mean);
        if (!(mean > 0))
            return 0;

        double count = 0,
            left = random.Uniform(),
            chance = Math.Exp(-mean);
        while ((left -= chance) > 0 && chance > 0)
            chance *= mean / ++count;
        return count;
    }

    // Devroye (1986), X.4: the middle of n uniform draws is a beta draw, and settles half of the trials at once.
    public static double Binomial(this RandomStream random, double trials, double chance)
    {
        double successes = 0;
        while (trials > 32 && chance is > 0 and < 1)
        {
            double rank = Math.Floor((trials + 1) / 2),
                middle = Beta.Sample(random.AsRandom, rank, trials + 1 - rank);
            (successes, trials, chance) =
                middle <= chance
                    ? (successes + rank, trials - rank, (chance - middle) / (1 - middle))
                    : (successes, rank - 1, chance / middle);
        }

        if (chance is not (> 0 and < 1))
            return successes + (chance >= 1 ? trials : 0);
        for (; trials > 0; trials--)
            successes += random.Uniform() < chance ? 1 : 0;
        return successes;
    }

    // Hörmann (1993), algorithm PTRS.
    private static double TransformedRejection(RandomStream random, double mean)
    {
        double b = 0.931 + (2.53 * Math.Sqrt(mean)),
            a = -0.059 + (0.02483 * b),
            squeeze = 0.9277 - (3.6224 / (b - 2));
        while (true)
        {
            double u = random.Uniform() - 0.5,
                v = random.Uniform(),
                edge = 0.5 - Math.Abs(u);
            double count = Math.Floor((((2 * a / edge) + b) * u) + mean + 0.43);
            if (edge >= 0.07 && v <= squeeze)
                return count;
            if (count < 0 || (edge < 0.013 && v > edge))
                continue;

            double hat = v * (1.1239 + (1.1328 / (b - 3.4))) / ((a / (edge * edge)) + b);
            if (Math.Log(hat) <= (count * Math.Log(mean)) - mean - SpecialFunctions.GammaLn(count + 1))
                return count;
        }
    }
}
