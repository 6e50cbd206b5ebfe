using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>Whole people, and the channels (one flow in one group) that move them. It keeps the counters and the peaks.</summary>
internal sealed class Population
{
    private readonly ModelInstance instance;
    private readonly int groups,
        compartments;

    public Population(Problem problem, ModelInstance instance, double[] initial, int variables)
    {
        (this.instance, groups, compartments) = (instance, instance.Groups, problem.Model.Compartments.Length);
        State = new double[Simd.Padded(variables * groups)];
        initial.CopyTo(State, 0);
        Channels = new Channel[problem.Model.Flows.Length * groups];
        for (int i = 0; i < Channels.Length; i++)
        {
            var (index, group) = Math.DivRem(i, groups);
            var flow = problem.Model.Flows[index];
            int Element(int variable) => variable < 0 ? -1 : (variable * groups) + group;
            int place = Array.IndexOf(problem.Output.Flows, index),
                firstFlow = compartments + (problem.Model.IsEpidemic ? 1 : 0);
            Channels[i] = new(
                Element(flow.From),
                Element(flow.To),
                Element(flow.IsInfection ? compartments : -1),
                Element(place < 0 ? -1 : firstFlow + place)
            );
        }

        Peaks = new(compartments * groups);
        TotalPeaks = groups == 1 ? Peaks : new(compartments);
    }

    /// <summary>The compartments, then the counters.</summary>
    public double[] State { get; }

    public Channel[] Channels { get; }

    public HighWaterMarks Peaks { get; }

    public HighWaterMarks TotalPeaks { get; }

    public long Evaluations { get; private set; }

    /// <summary>Writes each channel's rate and returns their sum. Nobody leaves an empty compartment.</summary>
    public double Rates(double time, double[] state, double[] rates)
    {
        Evaluations++;
        instance.Run(instance.Form.Rates, time, state, rates);
        double total = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            if (Channels[i].From >= 0 && state[Channels[i].From] < 1)
                rates[i] = 0;
            if (!(rates[i] is >= 0 and < 1e290))
                throw Invalid(i, rates[i], time);
            total += rates[i];
        }

        return total;
    }

    /// <summary>The channel in which a share of the total rate falls.</summary>
    public static int Pick(double[] rates, double point)
    {
        int last = 0;
        for (int i = 0; i < rates.Length; i++)
        {
            if (rates[i] == 0)
                continue;
            if ((point -= rates[last = i]) < 0)
                break;
        }

        return last;
    }

    public void Move(int channel, double people, double[] state)
    {
        var (from, to, infections, counter) = Channels[channel];
        if (from >= 0)
            state[from] -= people;
        if (to >= 0)
            state[to] += people;
        if (infections >= 0)
            state[infections] += people;
        if (counter >= 0)
            state[counter] += people;
    }

    public void NotePeak(int element, double time)
    {
        Peaks.Offer(element, time, State[element]);
        if (groups == 1)
            return;
        double total = 0;
        foreach (double people in State.AsSpan(element / groups * groups, groups))
            total += people;
        TotalPeaks.Offer(element / groups, time, total);
    }

    public void NotePeaks(double time)
    {
        for (int element = 0; element < compartments * groups; element++)
        {
            if (State[element] > 9e15)
                throw new NotComputableException(
                    Failure.BlowUp,
                    time,
                    $"At time {time:G8} a compartment passes 9e15 people, beyond which they cannot be counted one by one."
                );
            if (element % groups == 0)
                NotePeak(element, time);
            else
                Peaks.Offer(element, time, State[element]);
        }
    }

    private NotComputableException Invalid(int channel, double rate, double time) =>
        new(
            rate < 0 ? Failure.OutOfRange : Failure.RateNotANumber,
            time,
            $"At time {time:G8} the rate of the flow {Names.Quote(instance.Model.Flows[channel / groups].Name)} is {rate:G4}. A random method needs rates that are finite and not negative."
        );

    /// <summary>Elements of the state; -1 where there is none.</summary>
    internal readonly record struct Channel(int From, int To, int Infections, int Counter);
}

/// <summary>The highest value of each element, and when it was first reached.</summary>
internal sealed class HighWaterMarks(int length)
{
    public double[] Values { get; } = [.. Enumerable.Repeat(-1.0, length)];

    public double[] Times { get; } = new double[length];

    public void Offer(int element, double time, double value)
    {
        if (value > Values[element])
            (Values[element], Times[element]) = (value, time);
    }
}
