using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Simulation.Recording;
using SirService.Core.Simulation.Scheduling;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>One pass over a problem with a deterministic method: from stop to stop, in steps that never cross one.</summary>
internal sealed class Driver
{
    private const int StepsBetweenChecks = 16;

    private readonly Problem problem;
    private readonly Budget budget;
    private readonly ModelInstance instance;
    private readonly ModelSystem system;
    private readonly Stepper stepper;
    private readonly Schedule schedule;
    private readonly CrossingWatcher? watcher;
    private readonly StateGuard guard;
    private readonly DeepTrough? trough;
    private readonly ZeroBand zero;

    /// <param name="problem">What to run.</param>
    /// <param name="members">One for each lane; they share every step.</param>
    /// <param name="relativeTolerance">For adaptive methods.</param>
    /// <param name="budget">Checked every few steps.</param>
    public Driver(Problem problem, ReadOnlySpan<Member> members, double relativeTolerance, Budget budget)
    {
        (this.problem, this.budget) = (problem, budget);
        instance = new ModelInstance(problem.Model, problem.Grouping, members.Length);
        double scale = members[0].Scale;
        system = new ModelSystem(instance, instance.Form.Counting(problem.Output.Flows), budget);
        stepper = StepperFactory.Create(problem, instance, system, relativeTolerance, scale);
        for (int lane = 0; lane < members.Length; lane++)
        {
            for (int i = 0; i < members[lane].Initial.Length; i++)
                stepper.State[(i * members.Length) + lane] = members[lane].Initial[i];
        }

        schedule = new Schedule(problem, members, instance, budget);
        bool isAdaptive = problem.Solver.IsAdaptive,
            locksSwitches = isAdaptive && instance.Form.StateSwitches.Length > 0;
        if (locksSwitches || schedule.Policy?.Triggers is { Crossings.Length: > 0 })
            watcher = new CrossingWatcher(instance, schedule.Policy?.Triggers, locksSwitches, system.Length);

        double noise =
            isAdaptive && problem.Model.HasFlows
                ? Math.Max(Math.Max(1e-9, relativeTolerance / 40) * scale, 10 * problem.Solver.AbsoluteTolerance ?? 0)
                : 0;
        guard = new StateGuard(instance, system.Length, scale, noise);
        trough = isAdaptive && scale > 1e-50 && problem.Model.HasNoImports ? new DeepTrough(instance) : null;
        zero = new ZeroBand(-noise - double.Epsilon, trough is null ? 0 : DeepTrough.SmallestReported);
    }

    /// <summary>Asked after each step; true ends the run there.</summary>
    public Func<Interpolant, Recorder, bool>? IsDone { get; init; }

    public Trajectory Run()
    {
        var recorder = new Recorder(problem, instance, system.Variables, zero, budget);
        double time = problem.Time.Start,
            end = problem.Time.End;
        for (double stop = Arrive(time); time < end; stop = Arrive(time))
        {
            stepper.Restart(time);
            time = Advance(recorder, stop, ref end);
        }

        recorder.Finish(stepper.Interpolant, time, stepper.State);
        var method =
            problem.Solver.Method != SolverMethod.Auto ? problem.Solver.Method
            : stepper.WentImplicit ? SolverMethod.Rosenbrock
            : SolverMethod.Tsit5;
        var trajectory = new Trajectory(
            problem,
            recorder,
            instance.Lanes,
            new Work(method, stepper.Steps, system.Evaluations)
        )
        {
            Timeline = schedule.Policy?.Timeline ?? [],
            FirstNegative = guard.FirstNegative,
        };
        RunWarnings.Add(trajectory, schedule.Policy, trough?.LostAt);
        return trajectory;
    }

    private double Arrive(double time)
    {
        double stop = schedule.Arrive(time, stepper.State);
        if (trough?.IsScaled == true)
            trough.Rescale(time, stepper.State, isOver: false);
        watcher?.Arm(time, stepper.State);
        return stop;
    }

    // Steps until the stop, a crossing or a change to the state, and returns the time reached.
    private double Advance(Recorder recorder, double stop, ref double end)
    {
        var (step, firstCounter) = (stepper.Interpolant, instance.StateLength);
        for (double horizon = stepper.Time; ; )
        {
            if (stepper.Steps % StepsBetweenChecks == 0)
                budget.Check(stepper.Time);
            if (stepper.Time >= horizon)
                horizon = schedule.Horizon(stepper.Time, stop);
            if (stepper.Step(horizon) is not StepOutcome.Taken and var outcome)
                throw guard.Explain(outcome, stepper.Time, stepper.State);

            double? crossing = watcher?.FirstFlip(step, stepper.Time, stepper.State);
            double time = crossing ?? stepper.Time;
            if (time < stepper.Time)
            {
                step.Evaluate(time, stepper.State);
                step.EndAt(time);
            }

            bool lifted = guard.Check(step, time, stepper.State);
            recorder.Record(step, time);
            for (int counter = firstCounter; counter < stepper.State.Length; counter++)
                stepper.State[counter] = 0;
            if (IsDone?.Invoke(step, recorder) == true)
                return end = time;
            if (lifted || crossing is not null || time >= stop)
                return time;
            if (
                trough is not null
                && (stepper.Steps % StepsBetweenChecks == 0 || trough.IsScaled)
                && trough.Rescale(time, stepper.State, IsLast(stop))
            )
                return time;
        }
    }

    // Whether nothing but the infection itself will change anything from here on.
    private bool IsLast(double stop) =>
        stop >= problem.Time.End
        && watcher is null
        && problem.Model is { RestsWithoutInfection: true, DependsOnTime: false };
}
