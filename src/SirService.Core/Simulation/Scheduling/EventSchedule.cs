using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Every firing of a problem's events in order, and the moving of people at each.</summary>
internal sealed class EventSchedule
{
    private readonly Transfer[] events;
    private readonly ModelInstance instance;
    private readonly TimeGrid grid;
    private readonly RandomStream? random;
    private readonly PriorityQueue<int, (double Time, int Event)> due = new();
    private readonly double[] weights,
        moved;

    /// <param name="problem">Whose events these are.</param>
    /// <param name="instance">The model that they act on.</param>
    /// <param name="random">With a random method, which moves whole people.</param>
    public EventSchedule(Problem problem, ModelInstance instance, RandomStream? random)
    {
        (events, this.instance, grid, this.random) = (problem.Events, instance, problem.Time, random);
        (weights, moved) = (new double[instance.Groups], new double[instance.Groups]);
        for (int i = 0; i < events.Length; i++)
            Queue(i, 0);
    }

    public double Next => due.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;

    /// <summary>Applies all that is due, in the order given.</summary>
    public void Fire(double time, Span<double> state)
    {
        while (Next <= time && due.TryDequeue(out int firing, out var at))
        {
            for (int lane = 0; lane < instance.Lanes; lane++)
                Move(events[at.Event], state, lane);
            Queue(at.Event, firing + 1);
        }
    }

    private void Queue(int index, int firing)
    {
        if (firing < events[index].Count)
            due.Enqueue(firing, (grid.Snap(events[index].Time + (firing * events[index].Every)), index));
    }

    private void Move(Transfer transfer, Span<double> state, int lane)
    {
        Weigh(transfer, state, lane);
        double available = weights.Sum();
        bool takesAll = transfer.From >= 0 && transfer.Size >= (transfer.IsFraction ? 1 : available);
        for (int g = 0; g < weights.Length; g++)
            moved[g] = takesAll
                ? weights[g]
                : transfer.Size * (transfer.IsFraction ? weights[g] : weights[g] / available);
        if (random is not null && !takesAll)
            MakeWhole(transfer, random);

        for (int g = 0; g < moved.Length; g++)
        {
            if (transfer.From >= 0)
                state[instance.At(transfer.From, g, lane)] -= moved[g] = Math.Min(moved[g], weights[g]);
            if (transfer.To >= 0)
                state[instance.At(transfer.To, g, lane)] += moved[g];
        }
    }

    // Each person falls under a fraction by chance. An amount is dealt out by systematic sampling, which keeps its total and each share's mean.
    private void MakeWhole(Transfer transfer, RandomStream stream)
    {
        double running = Math.Clamp(stream.Uniform(), 1e-6, 1 - 1e-6);
        for (int g = 0; g < moved.Length; g++)
            moved[g] = transfer.IsFraction
                ? stream.Binomial(weights[g], transfer.Size)
                : -Math.Floor(running) + Math.Floor(running += moved[g]);
    }

    // What each group holds in the source; for arrivals, its size, or the same for all where all are empty.
    private void Weigh(Transfer transfer, Span<double> state, int lane)
    {
        Array.Clear(weights);
        int count = transfer.Groups?.Length ?? weights.Length;
        var (first, last) =
            transfer.From >= 0 ? (transfer.From, transfer.From) : (0, instance.Model.Compartments.Length - 1);
        for (int i = 0; i < count; i++)
        {
            int g = transfer.Groups?[i] ?? i;
            for (int compartment = first; compartment <= last; compartment++)
                weights[g] += Math.Max(0, state[instance.At(compartment, g, lane)]);
        }

        if (transfer.From >= 0 || weights.Sum() > 0)
            return;
        for (int i = 0; i < count; i++)
            weights[transfer.Groups?[i] ?? i] = 1;
    }
}
