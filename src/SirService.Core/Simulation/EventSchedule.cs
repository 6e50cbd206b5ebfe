using SirService.Core.Models;

namespace SirService.Core.Simulation;

/// <summary>Every firing of a problem's events in order, and the moving of people at each.</summary>
internal sealed class EventSchedule
{
    private readonly Transfer[] events;
    private readonly ModelInstance instance;
    private readonly TimeGrid grid;
    private readonly PriorityQueue<int, (double Time, int Event)> due = new();
    private readonly double[] weights, moved;

    public EventSchedule(Problem problem, ModelInstance instance)
    {
        (events, this.instance, grid) = (problem.Events, instance, problem.Time);
        (weights, moved) = (new double[instance.Groups], new double[instance.Groups]);
        for (int i = 0; i < events.Length; i++) Queue(i, 0);
    }

    public double Next => due.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;

    /// <summary>Applies all that is due, in the order given.</summary>
    public void Fire(double time, Span<double> state)
    {
        while (Next <= time && due.TryDequeue(out int firing, out var at))
        {
            for (int lane = 0; lane < instance.Lanes; lane++) Move(events[at.Event], state, lane);
            Queue(at.Event, firing + 1);
        }
    }

    private void Queue(int index, int firing)
    {
        if (firing < events[index].Count) due.Enqueue(firing, (grid.Snap(events[index].Time + (firing * events[index].Every)), index));
    }

    private void Move(Transfer transfer, Span<double> state, int lane)
    {
        Weigh(transfer, state, lane);
        double available = weights.Sum();
        bool takesAll = transfer.From >= 0 && transfer.Size >= (transfer.IsFraction ? 1 : available);
        for (int g = 0; g < weights.Length; g++)
            moved[g] = takesAll ? weights[g] : transfer.Size * (transfer.IsFraction ? weights[g] : weights[g] / available);

        for (int g = 0; g < moved.Length; g++)
        {
            if (transfer.From >= 0) state[instance.At(transfer.From, g, lane)] -= moved[g] = Math.Min(moved[g], weights[g]);
            if (transfer.To >= 0) state[instance.At(transfer.To, g, lane)] += moved[g];
        }
    }

    // What each group holds in the source; for arrivals, its size, or the same for all where all are empty.
    private void Weigh(Transfer transfer, Span<double> state, int lane)
    {
        Array.Clear(weights);
        int count = transfer.Groups?.Length ?? weights.Length;
        var (first, last) = transfer.From >= 0 ? (transfer.From, transfer.From) : (0, instance.Model.Compartments.Length - 1);
        for (int i = 0; i < count; i++)
        {
            int g = transfer.Groups?[i] ?? i;
            for (int compartment = first; compartment <= last; compartment++) weights[g] += Math.Max(0, state[instance.At(compartment, g, lane)]);
        }

        if (transfer.From >= 0 || weights.Sum() > 0) return;
        for (int i = 0; i < count; i++) weights[transfer.Groups?[i] ?? i] = 1;
    }
}
