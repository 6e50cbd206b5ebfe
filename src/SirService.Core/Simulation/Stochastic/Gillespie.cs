using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>
/// Gillespie's direct method (1977): one person at a time, at the exact moments of the Markov process.
/// </summary>
/// <param name="population">Whose people move.</param>
/// <param name="random">The member's own stream.</param>
/// <param name="ratesDrift">Whether rates change with time between two moves.</param>
internal sealed class Gillespie(Population population, RandomStream random, bool ratesDrift)
{
    // The most that the hazard may bend over one piece of its integral, in expected moves.
    private const double MostCurvature = 1e-5;

    // A piece runs a little past where a steady rate would bring the move, so that one piece is often enough.
    private const double Overshoot = 1.2;

    // As a share of the time. A piece this short is taken however it bends, so that halving ends.
    private const double ShortestPiece = 1e-12;

    private readonly double[] rates = new double[population.Channels.Length];
    private double totalRate;

    /// <summary>The time of the next move, or infinity where none comes before <paramref name="limit"/>.</summary>
    public double NextTime(double time, double limit)
    {
        totalRate = TakeRates(time);
        double hazard = -Math.Log(random.Uniform());
        double next = ratesDrift ? IntegrateUntil(hazard, time, limit) : time + (hazard / totalRate);
        return next < limit ? next : double.PositiveInfinity;
    }

    /// <summary>Makes the move that <see cref="NextTime"/> timed.</summary>
    public void Move(double time)
    {
        if (ratesDrift)
        {
            totalRate = TakeRates(time);
            if (totalRate == 0)
                return;
        }

        int channel = Population.Pick(rates, totalRate * random.Uniform());
        population.Move(channel, people: 1, population.State);
        int target = population.Channels[channel].Target;
        if (target != Channel.None)
            population.NotePeak(target, time);
    }

    // The integral of the parabola through a piece's three rates, as in Simpson's rule, by the fraction of the piece.
    private static Quartic IntegralOver(double width, double firstRate, double lastRate, double bend)
    {
        double linear = width * firstRate;
        double quadratic = width * (((lastRate - firstRate) / 2) - bend);
        double cubic = width * 2 * bend / 3;
        return new(0, linear, quadratic, cubic, 0);
    }

    private static double FractionReaching(double hazard, Quartic integral)
    {
        Span<double> roots = stackalloc double[3];
        int found = RealRoots.SignChanges([-hazard, integral.C1, integral.C2, integral.C3], 0, 1, roots);
        return found > 0 ? roots[0] : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TakeRates(double time) => population.Rates(time, population.State, rates);

    // The move comes when the integral of the total rate, taken piece by piece, reaches the drawn hazard.
    private double IntegrateUntil(double hazard, double time, double limit)
    {
        double firstRate = totalRate;
        double width = limit - time;
        while (time < limit)
        {
            double wantedEnd = time + Math.Min(width, Overshoot * hazard / firstRate);
            double end = Math.Min(limit, Math.Max(Math.BitIncrement(time), wantedEnd));
            width = end - time;

            // The last rate is read just short of the end, where a switch may flip.
            double middleRate = TakeRates(time + (width / 2));
            double lastRate = TakeRates(Math.BitDecrement(end));
            double bend = firstRate - (2 * middleRate) + lastRate;
            bool bendsTooMuch = Math.Abs(bend) * width > MostCurvature;
            if (bendsTooMuch && width > ShortestPiece * Math.Max(1, Math.Abs(time)))
            {
                width /= 2;
                continue;
            }

            var integral = IntegralOver(width, firstRate, lastRate, bend);
            double wholePiece = integral.At(1);
            if (wholePiece >= hazard)
                return time + (width * FractionReaching(hazard, integral));

            hazard -= wholePiece;
            time = end;
            firstRate = lastRate;
            width *= 2;
        }

        return double.PositiveInfinity;
    }
}
