using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;
using SirService.Core.Simulation.Stochastic;

namespace SirService.Core.Simulation;

/// <summary>Runs a problem by the method that it asks for, and checks the result where that is needed.</summary>
internal static class Simulator
{
    /// <summary>The relative error allowed in one step, well below what is promised of the whole run.</summary>
    public const double DefaultTolerance = 4e-8;

    // Stages are left faster, and so take more steps. Half the error in each costs a seventh more of them, and mostly
    // spares the run a second pass.
    private const double StagedTolerance = DefaultTolerance / 2;

    /// <summary>A single run, with the warnings that take a second run to find.</summary>
    public static Trajectory Run(Problem problem, Budget budget)
    {
        var run = Run(problem, [problem.Values], budget);
        if (problem.Solver.IsFixedStep && StepCheck.WarningFor(run, budget) is { } warning)
            run.Warnings.Add(warning);
        return run;
    }

    /// <summary>One member in each lane. A random method takes only one.</summary>
    public static Trajectory Run(Problem problem, ReadOnlySpan<Member> members, Budget budget)
    {
        var run = FirstPass(problem, members, budget);
        return AccuracyCheck.IsNeeded(run) ? AccuracyCheck.Refine(run, members, budget) : run;
    }

    /// <summary>For members of an ensemble, where a cheaper check with less to spare is tried first.</summary>
    public static Trajectory RunInEnsemble(Problem problem, ReadOnlySpan<Member> members, Budget budget)
    {
        var run = FirstPass(problem, members, budget);
        bool isDoubtful = AccuracyCheck.IsNeeded(run) && !AccuracyCheck.RoughPassConfirms(run, members, budget);
        return isDoubtful ? AccuracyCheck.Refine(run, members, budget) : run;
    }

    private static Trajectory FirstPass(Problem problem, ReadOnlySpan<Member> members, Budget budget)
    {
        if (problem.Solver.IsRandom)
            return new JumpDriver(problem, members[0], budget).Run();

        double tolerance = problem.Solver.RelativeTolerance
            ?? (problem.Model.Staging.IsEmpty ? DefaultTolerance : StagedTolerance);
        return new Driver(problem, members, tolerance, budget).Run();
    }
}
