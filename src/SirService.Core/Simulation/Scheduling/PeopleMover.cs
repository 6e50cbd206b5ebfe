using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Carries out one firing of an event, sharing its people out among the groups.</summary>
/// <param name="instance">The model that it acts on.</param>
/// <param name="random">With a random method, which moves whole people.</param>
internal sealed class PeopleMover(ModelInstance instance, RandomStream? random)
{
    // Systematic sampling starts this far from a whole number, so that rounding cannot add or lose a person.
    private const double RoundingClearance = 1e-6;

    // By group. The weights are what each holds in the source or, for arrivals, in all.
    private readonly double[] weights = new double[instance.Groups];
    private readonly double[] moved = new double[instance.Groups];

    public void Move(Transfer transfer, Span<double> state, int lane)
    {
        Weigh(transfer, state, lane);
        ShareOut(transfer);
        for (int group = 0; group < moved.Length; group++)
        {
            double people = moved[group];
            if (transfer.Source is { } source)
            {
                people = Math.Min(people, weights[group]);
                state[instance.At(source, group, lane)] -= people;
            }

            if (transfer.Target is { } target)
                state[instance.At(target, group, lane)] += people;
        }
    }

    private void Weigh(Transfer transfer, ReadOnlySpan<double> state, int lane)
    {
        Array.Clear(weights);
        int firstCompartment = transfer.Source ?? 0;
        int lastCompartment = transfer.Source ?? (instance.Model.Compartments.Length - 1);
        var groups = new ChosenGroups(transfer.Groups, instance.Groups);
        for (int i = 0; i < groups.Count; i++)
        {
            int group = groups[i];
            for (int compartment = firstCompartment; compartment <= lastCompartment; compartment++)
                weights[group] += Math.Max(0, state[instance.At(compartment, group, lane)]);
        }

        if (transfer.Source is not null || weights.Sum() > 0)
            return;

        // Arrivals in groups that are all empty are shared evenly.
        for (int i = 0; i < groups.Count; i++)
            weights[groups[i]] = 1;
    }

    private void ShareOut(Transfer transfer)
    {
        double available = weights.Sum();
        double sizeOfAll = transfer.IsFraction ? 1 : available;
        if (transfer.Source is not null && transfer.Size >= sizeOfAll)
        {
            weights.CopyTo(moved, 0);
            return;
        }

        for (int group = 0; group < moved.Length; group++)
        {
            double weight = transfer.IsFraction ? weights[group] : weights[group] / available;
            moved[group] = transfer.Size * weight;
        }

        if (random is not null)
            MakeWhole(transfer, random);
    }

    private void MakeWhole(Transfer transfer, RandomStream stream)
    {
        // A fraction draws this too: what a seed gives depends on every draw.
        double offset = Math.Clamp(stream.Uniform(), RoundingClearance, 1 - RoundingClearance);
        if (transfer.IsFraction)
            PickEachByChance(transfer.Size, stream);
        else
            RoundSystematically(offset);
    }

    private void PickEachByChance(double chance, RandomStream stream)
    {
        for (int group = 0; group < moved.Length; group++)
            moved[group] = stream.Binomial(weights[group], chance);
    }

    // Systematic sampling keeps the total, and the mean of each group's share.
    private void RoundSystematically(double offset)
    {
        double runningTotal = offset;
        for (int group = 0; group < moved.Length; group++)
        {
            double dealtBefore = Math.Floor(runningTotal);
            runningTotal += moved[group];
            moved[group] = Math.Floor(runningTotal) - dealtBefore;
        }
    }
}
