using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation.Recording;
using SirService.Core.Simulation.Scheduling;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Stochastic;

/// <summary>One run with a random method. The state is constant between moves, and recorded as such.</summary>
internal sealed class JumpDriver
{
    private const int ExactStepsBetweenProposals = 16;

    private readonly Problem problem;
    private readonly Budget budget;
    private readonly ModelInstance instance;
    private readonly Population population;
    private readonly Schedule schedule;
    private readonly Gillespie exact;
    private readonly TauLeap? leaper;
    private readonly CrossingWatcher? watcher;
    private readonly Interpolant held;
    private readonly bool triggersDrift;
    private readonly int variables;
    private long steps,
        nextProposal;

    public JumpDriver(Problem problem, Member member, Budget budget)
    {
        (this.problem, this.budget, instance) = (problem, budget, new ModelInstance(problem.Model, problem.Grouping));
        var random = new RandomStream(problem.Solver.Seed, member.Stream);
        variables =
            problem.Model.Compartments.Length + (problem.Model.IsEpidemic ? 1 : 0) + problem.Output.Flows.Length;
        population = new Population(problem, instance, member.Initial, variables);
        schedule = new Schedule(problem, [member], instance, budget, random);
        exact = new Gillespie(population, random, instance.Form.RatesDrift);
        leaper = problem.Solver.Method == SolverMethod.TauLeap ? new TauLeap(population, instance, random) : null;
        held = new Interpolant(population.State.Length);
        if (schedule.Policy?.Triggers is not { Crossings.Length: > 0 } triggers)
            return;
        watcher = new CrossingWatcher(instance, triggers, locksSwitches: false, held.Length);
        triggersDrift = Array.Exists(triggers.Crossings, crossing => crossing.UsesTime);
    }

    public Trajectory Run()
    {
        var recorder = new Recorder(problem, instance, variables, default, budget);
        double time = problem.Time.Start;
        for (double stop = Arrive(time); time < problem.Time.End; stop = Arrive(time))
            time = Advance(recorder, time, stop);

        recorder.Finish(held, time, population.State);
        recorder.Totals.ReplacePeaks(population.TotalPeaks.Values, population.TotalPeaks.Times);
        recorder.ByGroup?.ReplacePeaks(population.Peaks.Values, population.Peaks.Times);
        var run = new Trajectory(problem, recorder, 1, new Work(problem.Solver.Method, steps, population.Evaluations))
        {
            Timeline = schedule.Policy?.Timeline ?? [],
        };
        RunWarnings.Add(run, schedule.Policy, null);
        return run;
    }

    private double Arrive(double time)
    {
        double stop = schedule.Arrive(time, population.State);
        population.NotePeaks(time);
        return stop;
    }

    // Moves people until the stop, or until a trigger switches, and returns the time reached.
    private double Advance(Recorder recorder, double time, double stop)
    {
        for (double horizon = time; time < stop; )
        {
            if (++steps % 64 == 0)
                budget.Check(time);
            if (time >= horizon)
                horizon = schedule.Horizon(time, stop);
            double width = leaper is null || steps < nextProposal ? 0 : leaper.Propose(time);
            if (width == 0 && steps >= nextProposal)
                nextProposal = steps + ExactStepsBetweenProposals;

            time =
                time + width > time
                    ? Leap(recorder, time, Math.Min(time + width, horizon))
                    : StepExactly(recorder, time, horizon);
            if (watcher is not null && time < stop && schedule.Policy!.Update(time, population.State))
                break;
        }

        return time;
    }

    private double StepExactly(Recorder recorder, double time, double limit)
    {
        double move = exact.NextTime(time, limit),
            end = Math.Min(move, limit);
        if (triggersDrift)
            end = UpToCrossing(time, end, leaps: false);
        Record(recorder, end);
        if (end == move)
            exact.Move(move);
        return end;
    }

    // Whole people cannot be interpolated, so a leap ends at the next reported point.
    private double Leap(Recorder recorder, double time, double end)
    {
        Record(recorder, Math.BitIncrement(time));
        end = Math.Min(end, recorder.NextPoint);

        // Rates that drift are followed in pieces, since a leap looks at them only twice.
        if (instance.Form.RatesDrift)
            end = leaper!.WhileRatesHold(time, end);
        end = leaper!.Leap(time, watcher is null ? end : UpToCrossing(time, end, leaps: true));
        leaper.Commit(end);
        return end;
    }

    // Where a trigger would flip if the state went as expected.
    private double UpToCrossing(double time, double end, bool leaps)
    {
        if (end <= time)
            return end;
        held.Hold(time, population.State);
        held.Width = end - time;
        if (leaps)
            leaper!.ExpectedChange(held.Width, held.Term(1));
        double[] expected = new double[held.Length];
        held.Evaluate(end, expected);
        watcher!.Arm(time, population.State);
        double crossing = watcher.FirstFlip(held, end, expected) ?? end;

        // A state that sits on its threshold crosses at once, so a leap always gets a little way.
        return leaps ? Math.Min(end, Math.Max(crossing, time + ((end - time) / 50))) : crossing;
    }

    private void Record(Recorder recorder, double end)
    {
        if (recorder.NextPoint >= end)
            return;
        held.Hold(recorder.NextPoint, population.State);
        recorder.Record(held, end);
        population.State.AsSpan(instance.StateLength).Clear();
    }
}
