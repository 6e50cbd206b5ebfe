using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>Gillespie's direct method (1977): one person at a time, at the exact moments of the Markov process.</summary>
/// <param name="population">Whose people move.</param>
/// <param name="random">The member's own stream.</param>
/// <param name="ratesDrift">Whether rates change with time between two moves.</param>
internal sealed class Gillespie(Population population, RandomStream random, bool ratesDrift)
{
    // The most that the hazard may bend over one piece of its integral, in expected moves.
    private const double MostCurvature = 1e-5;

    private readonly double[] rates = new double[population.Channels.Length];
    private double total;

    /// <summary>The time of the next move, or infinity where none comes before <paramref name="limit"/>.</summary>
    public double NextTime(double time, double limit)
    {
        total = population.Rates(time, population.State, rates);
        double hazard = -Math.Log(random.Uniform()),
            next = ratesDrift ? Integrate(time, limit, hazard) : time + (hazard / total);
        return next < limit ? next : double.PositiveInfinity;
    }

    /// <summary>Makes the move that <see cref="NextTime"/> timed.</summary>
    public void Move(double time)
    {
        if (ratesDrift && (total = population.Rates(time, population.State, rates)) == 0)
            return;
        int channel = Population.Pick(rates, total * random.Uniform());
        population.Move(channel, 1, population.State);
        if (population.Channels[channel].To is >= 0 and var gained)
            population.NotePeak(gained, time);
    }

    // The move comes when the integral of the total rate reaches the drawn hazard; Simpson's rule gives it piece by piece.
    private double Integrate(double time, double limit, double hazard)
    {
        double first = total,
            width = limit - time;
        while (time < limit)
        {
            double end = Math.Min(
                limit,
                Math.Max(Math.BitIncrement(time), time + Math.Min(width, 1.2 * hazard / first))
            );
            width = end - time;
            double middle = population.Rates(time + (width / 2), population.State, rates),
                last = population.Rates(Math.BitDecrement(end), population.State, rates);
            double bend = first - (2 * middle) + last;
            if (Math.Abs(bend) * width > MostCurvature && width > 1e-12 * Math.Max(1, Math.Abs(time)))
            {
                width /= 2;
                continue;
            }

            var integral = new Quartic(0, width * first, width * ((last - first) / 2 - bend), width * 2 * bend / 3, 0);
            if (integral.At(1) >= hazard)
                return time + (width * Reaching(integral, hazard));
            (time, first, hazard, width) = (end, last, hazard - integral.At(1), 2 * width);
        }

        return double.PositiveInfinity;
    }

    private static double Reaching(Quartic integral, double hazard)
    {
        Span<double> roots = stackalloc double[3];
        return RealRoots.SignChanges([-hazard, integral.C1, integral.C2, integral.C3], 0, 1, roots) > 0 ? roots[0] : 1;
    }
}
