using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>
/// Many moves at once. Leaps are sized as by Cao, Gillespie and Petzold (2006), and taken by the weak trapezoidal
/// rule of Anderson and Koyama (2012), which is of second order in the mean and the variance alike.
/// </summary>
internal sealed class TauLeap(Population population, ModelInstance instance, RandomStream random)
{
    // No compartment that a rate reads changes by more than this share in a leap.
    private const double MostChange = 0.05;

    // Nor does it lose more than this share, however many come in.
    private const double MostTurnover = 0.2;

    // A channel out of a smaller compartment is scarce: it moves one person at a time.
    private const double FewestPlentiful = 12;

    // A leap that replaces fewer moves costs more than they would.
    private const double FewestMoves = 4;

    // As a share of the time. A leap this short is taken however the rates drift, so that halving ends.
    private const double ShortestLeap = 1e-9;

    // By channel, at the start of the leap. A channel has its rate in one of the two, and 0 in the other.
    private readonly double[] plentifulRates = new double[population.Channels.Length];
    private readonly double[] scarceRates = new double[population.Channels.Length];

    private readonly double[] laterRates = new double[population.Channels.Length];
    private readonly double[] trialState = new double[population.State.Length];

    // By element of the state, along the plentiful channels.
    private readonly double[] inflow = new double[instance.StateLength];
    private readonly double[] outflow = new double[instance.StateLength];

    private double totalScarceRate;

    /// <summary>How long a leap may be from here; 0 where exact steps are as cheap.</summary>
    public double Propose(double time)
    {
        double totalRate = population.Rates(time, population.State, plentifulRates);
        SetScarceRatesAside();
        AddUpFlows();

        double width = double.PositiveInfinity;
        foreach (int compartment in instance.Form.Influential)
        {
            for (int group = 0; group < instance.Groups; group++)
                width = Math.Min(width, LongestLeapFor((compartment * instance.Groups) + group));
        }

        // The first scarce move ends a leap.
        double expectedMoves = Math.Min(width, 1 / totalScarceRate) * totalRate;
        return expectedMoves >= FewestMoves ? width : 0;
    }

    /// <summary>Shortens a proposed leap until time alone changes the rates little in it.</summary>
    public double WhileRatesHold(double time, double end)
    {
        double shortest = ShortestLeap * Math.Max(1, Math.Abs(time));
        while (end - time > shortest && !RatesHold(time, end))
            end = Halfway(time, end);
        return end;
    }

    /// <summary>Writes how the state is expected to change over a proposed leap of this width.</summary>
    public void ExpectedChange(double width, Span<double> change)
    {
        for (int i = 0; i < inflow.Length; i++)
            change[i] = width * (inflow[i] - outflow[i]);
    }

    /// <summary>Moves the population towards <paramref name="end"/>, and returns the time reached.</summary>
    public double Leap(double time, double end)
    {
        double scarceMove = time - (Math.Log(random.Uniform()) / totalScarceRate);
        end = Math.Min(end, scarceMove);
        while (!TryLeap(time, end - time, endsInScarceMove: end == scarceMove))
            end = Halfway(time, end);

        trialState.CopyTo(population.State, 0);
        population.NotePeaks(end);
        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Halfway(double time, double end) => time + ((end - time) / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetScarceRatesAside()
    {
        totalScarceRate = 0;
        for (int i = 0; i < scarceRates.Length; i++)
        {
            if (IsPlentiful(i))
            {
                scarceRates[i] = 0;
                continue;
            }

            scarceRates[i] = plentifulRates[i];
            plentifulRates[i] = 0;
            totalScarceRate += scarceRates[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpFlows()
    {
        Array.Clear(inflow);
        Array.Clear(outflow);
        for (int i = 0; i < plentifulRates.Length; i++)
        {
            var channel = population.Channels[i];
            if (channel.Source != Channel.None)
                outflow[channel.Source] += plentifulRates[i];
            if (channel.Target != Channel.None)
                inflow[channel.Target] += plentifulRates[i];
        }
    }

    // Both the mean and the standard deviation of the element's change stay within what is allowed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LongestLeapFor(int element)
    {
        double people = population.State[element];
        double allowedChange = Math.Max(MostChange * people, 1);
        double byMean = allowedChange / Math.Abs(inflow[element] - outflow[element]);
        double byVariance = allowedChange * allowedChange / (inflow[element] + outflow[element]);
        double longest = Math.Min(byMean, byVariance);
        return outflow[element] > 0 ? Math.Min(longest, MostTurnover * people / outflow[element]) : longest;
    }

    // A rate may drift by a share of itself, and by the same share of one move over the leap.
    private bool RatesHold(double time, double end)
    {
        population.Rates(Math.BitDecrement(end), population.State, laterRates);
        for (int i = 0; i < laterRates.Length; i++)
        {
            double drift = Math.Abs(laterRates[i] - plentifulRates[i] - scarceRates[i]);
            double allowed = (MostChange * laterRates[i]) + (MostChange / (end - time));
            if (drift > allowed)
                return false;
        }

        return true;
    }

    // Leaves the new state in trialState; false where it took more people than a compartment had.
    private bool TryLeap(double time, double width, bool endsInScarceMove)
    {
        population.State.CopyTo(trialState, 0);
        for (int i = 0; i < plentifulRates.Length; i++)
            population.Move(i, random.Poisson(plentifulRates[i] * width / 2), trialState);
        if (IsOverdrawn())
            return false;

        // The second half goes at rates extrapolated from the start through the middle.
        population.Rates(time + (width / 2), trialState, laterRates);
        for (int i = 0; i < plentifulRates.Length; i++)
        {
            if (IsPlentiful(i))
            {
                double extrapolated = (2 * laterRates[i]) - plentifulRates[i];
                population.Move(i, random.Poisson(extrapolated * width / 2), trialState);
            }
        }

        if (endsInScarceMove)
        {
            int channel = Population.Pick(scarceRates, totalScarceRate * random.Uniform());
            population.Move(channel, people: 1, trialState);
        }

        return !IsOverdrawn();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPlentiful(int channel)
    {
        int source = population.Channels[channel].Source;
        return source == Channel.None || population.State[source] >= FewestPlentiful;
    }

    private bool IsOverdrawn() => Array.Exists(trialState, people => people < 0);
}
