using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Every firing of a problem's events, in order.</summary>
internal sealed class EventSchedule
{
    private readonly Transfer[] events;
    private readonly TimeGrid grid;
    private readonly int lanes;
    private readonly PeopleMover mover;

    // The next firing of each event, by its time and then in the order that the events were given.
    private readonly PriorityQueue<Firing, (double Time, int Event)> due = new();

    /// <param name="problem">Whose events these are.</param>
    /// <param name="instance">The model that they act on.</param>
    /// <param name="random">With a random method, which moves whole people.</param>
    public EventSchedule(Problem problem, ModelInstance instance, RandomStream? random)
    {
        events = problem.Events;
        grid = problem.Time;
        lanes = instance.Lanes;
        mover = new PeopleMover(instance, random);
        for (int i = 0; i < events.Length; i++)
            Queue(new Firing(Event: i, Number: 0));
    }

    /// <summary>The time of the next firing; infinity after the last.</summary>
    public double Next => due.TryPeek(out _, out var first) ? first.Time : double.PositiveInfinity;

    /// <summary>Applies all that is due, in the order given.</summary>
    public void Fire(double time, Span<double> state)
    {
        while (Next <= time && due.TryDequeue(out var firing, out _))
        {
            for (int lane = 0; lane < lanes; lane++)
                mover.Move(events[firing.Event], state, lane);
            Queue(firing with { Number = firing.Number + 1 });
        }
    }

    private void Queue(Firing firing)
    {
        var transfer = events[firing.Event];
        if (firing.Number >= transfer.Count)
            return;

        double time = grid.Snap(transfer.Time + (firing.Number * transfer.Every));
        due.Enqueue(firing, (time, firing.Event));
    }

    private readonly record struct Firing(int Event, int Number);
}
