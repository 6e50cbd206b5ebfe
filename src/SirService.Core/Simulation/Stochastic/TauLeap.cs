using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>
/// Many moves at once. Leaps are sized as by Cao, Gillespie and Petzold (2006), and taken by the weak trapezoidal
/// rule of Anderson and Koyama (2012), which is of second order in the mean and the variance alike.
/// </summary>
internal sealed class TauLeap(Population population, ModelInstance instance, RandomStream random)
{
    // No compartment that a rate reads changes by more than the first share in a leap, or loses more than the second.
    private const double MostChange = 0.05,
        MostTurnover = 0.2;

    // A channel out of a compartment this small moves one person at a time; a leap must replace this many moves.
    private const double Scarce = 12,
        FewestMoves = 4;

    private readonly double[] rates = new double[population.Channels.Length],
        later = new double[population.Channels.Length];
    private readonly double[] scarce = new double[population.Channels.Length],
        trial = new double[population.State.Length];
    private readonly double[] inflow = new double[instance.StateLength],
        outflow = new double[instance.StateLength];
    private double scarceTotal;

    /// <summary>How long a leap may be from here; 0 where exact steps are as cheap.</summary>
    public double Propose(double time)
    {
        double[] state = population.State;
        double total = population.Rates(time, state, rates),
            width = double.PositiveInfinity;
        Array.Clear(inflow);
        Array.Clear(outflow);
        scarceTotal = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            var (from, to, _, _) = population.Channels[i];
            (scarce[i], rates[i]) = IsPlentiful(i) ? (0.0, rates[i]) : (rates[i], 0.0);
            scarceTotal += scarce[i];
            if (from >= 0)
                outflow[from] += rates[i];
            if (to >= 0)
                inflow[to] += rates[i];
        }

        foreach (int compartment in instance.Form.Influential)
        {
            for (int i = compartment * instance.Groups; i < (compartment + 1) * instance.Groups; i++)
            {
                double allowed = Math.Max(MostChange * state[i], 1);
                width = Math.Min(
                    width,
                    Math.Min(allowed / Math.Abs(inflow[i] - outflow[i]), allowed * allowed / (inflow[i] + outflow[i]))
                );
                if (outflow[i] > 0)
                    width = Math.Min(width, MostTurnover * state[i] / outflow[i]);
            }
        }

        return Math.Min(width, 1 / scarceTotal) * total >= FewestMoves ? width : 0;
    }

    /// <summary>Shortens a proposed leap until time alone changes the rates little in it.</summary>
    public double WhileRatesHold(double time, double end)
    {
        for (; end - time > 1e-9 * Math.Max(1, Math.Abs(time)); end = time + ((end - time) / 2))
        {
            population.Rates(Math.BitDecrement(end), population.State, later);
            bool hold = true;
            for (int i = 0; i < later.Length; i++)
                hold &=
                    Math.Abs(later[i] - rates[i] - scarce[i]) <= (MostChange * later[i]) + (MostChange / (end - time));
            if (hold)
                break;
        }

        return end;
    }

    /// <summary>Writes how the state is expected to change over a proposed leap of this width.</summary>
    public void ExpectedChange(double width, Span<double> change)
    {
        for (int i = 0; i < inflow.Length; i++)
            change[i] = width * (inflow[i] - outflow[i]);
    }

    /// <summary>Leaps towards <paramref name="end"/>, and returns the time reached; the new state waits for <see cref="Commit"/>.</summary>
    public double Leap(double time, double end)
    {
        double scarceMove = time - (Math.Log(random.Uniform()) / scarceTotal);
        for (end = Math.Min(end, scarceMove); !TryLeap(time, end - time, end == scarceMove); )
            end = time + ((end - time) / 2);
        return end;
    }

    public void Commit(double time)
    {
        trial.CopyTo(population.State, 0);
        population.NotePeaks(time);
    }

    private bool TryLeap(double time, double width, bool endsInScarceMove)
    {
        population.State.CopyTo(trial, 0);
        for (int i = 0; i < rates.Length; i++)
            population.Move(i, random.Poisson(rates[i] * width / 2), trial);
        if (IsOverdrawn())
            return false;

        population.Rates(time + (width / 2), trial, later);
        for (int i = 0; i < rates.Length; i++)
        {
            if (IsPlentiful(i))
                population.Move(i, random.Poisson(((2 * later[i]) - rates[i]) * width / 2), trial);
        }

        if (endsInScarceMove)
            population.Move(Population.Pick(scarce, scarceTotal * random.Uniform()), 1, trial);
        return !IsOverdrawn();
    }

    private bool IsPlentiful(int channel) =>
        population.Channels[channel].From is var from && (from < 0 || population.State[from] >= Scarce);

    private bool IsOverdrawn() => Array.Exists(trial, people => people < 0);
}
