using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>All that makes a run jump at a known time: events, the edges of interventions, and switches on <c>t</c>.</summary>
internal sealed class Schedule
{
    private readonly Problem problem;
    private readonly ModelInstance instance;
    private readonly EventSchedule? events;
    private readonly Lookahead? rates,
        conditions;

    public Schedule(
        Problem problem,
        ReadOnlySpan<Member> members,
        ModelInstance instance,
        Budget budget,
        RandomStream? random = null
    )
    {
        (this.problem, this.instance) = (problem, instance);
        for (int lane = 0; lane < members.Length; lane++)
            instance.SetParameters(members[lane].Parameters, lane);
        events = problem.Events.Length == 0 ? null : new EventSchedule(problem, instance, random);
        Policy = problem.Interventions.Length == 0 ? null : new Policy(problem, members, instance);
        rates = instance.Form.Forcing.IsEmpty
            ? null
            : new Lookahead(instance.Form.Forcing, instance, problem.Time, budget);
        conditions = Policy?.Triggers?.Forcing is { IsEmpty: false } forcing
            ? new Lookahead(forcing, instance, problem.Time, budget)
            : null;
    }

    public Policy? Policy { get; }

    /// <summary>Applies all that is due, and returns the time of the next stop.</summary>
    public double Arrive(double time, Span<double> state)
    {
        events?.Fire(time, state);
        Policy?.Update(time, state);

        double stop = Math.Min(
            problem.Time.End,
            Math.Min(events?.Next ?? double.PositiveInfinity, Policy?.NextEdge ?? double.PositiveInfinity)
        );
        if (time >= stop)
            return stop;
        stop = conditions?.NextSwitch(time, stop) ?? stop;
        return rates is null ? stop
            : problem.Solver.Method == SolverMethod.Euler ? NextSwitchBetweenSteps(time, stop)
            : LockSwitches(time, stop);
    }

    /// <summary>How far steps may go towards <paramref name="stop"/> without missing a pulse.</summary>
    public double Horizon(double time, double stop)
    {
        if (problem.Solver.IsFixedStep)
            return stop;
        stop = rates?.Horizon(time, stop) ?? stop;
        return conditions?.Horizon(time, stop) ?? stop;
    }

    private double LockSwitches(double time, double stop)
    {
        for (int i = 0; i < instance.Form.TimeSwitches.Length * instance.Cells; i++)
            instance.Modes[i] = rates!.Mode(i / instance.Cells, time, i % instance.Cells);
        return rates!.NextSwitch(time, stop);
    }

    // Euler reads a rate only where a step starts, as a spreadsheet does, so a switch on its grid needs no stop.
    private double NextSwitchBetweenSteps(double time, double stop)
    {
        while ((time = rates!.NextSwitch(time, stop)) < stop)
        {
            double steps = (time - problem.Time.Start) / problem.Solver.Step!.Value;
            if (Math.Abs(steps - Math.Round(steps)) > FixedStepper.Slack)
                break;
        }

        return time;
    }
}
