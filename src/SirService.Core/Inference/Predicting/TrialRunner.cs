using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Inference.Predicting;

/// <summary>Makes the runs of a search, for which a failure only rules out a point. For one thread.</summary>
/// <param name="tolerance">Relative; for a problem that names none.</param>
/// <param name="budget">Spending it is the one failure that is thrown.</param>
internal sealed class TrialRunner(double tolerance, Budget budget)
{
    // A point that needs more steps than this is far from any fit, and not worth the time.
    private const int MostSteps = 30_000;

    // The solver stops at each jump, and takes some steps to get going again.
    private const int StepsPerJump = 20;

    /// <summary>Why the last run failed, if one has.</summary>
    public NotComputableException? LastFailure { get; private set; }

    /// <summary>Null where the run fails.</summary>
    public Trajectory? Run(Problem problem, Member[] members)
    {
        long mostSteps = MostStepsFor(problem);
        long steps = 0;
        try
        {
            var driver = new Driver(problem, members, problem.Solver.RelativeTolerance ?? tolerance, budget)
            {
                IsDone = (step, _) =>
                {
                    steps++;
                    if (steps > mostSteps)
                        throw TooManySteps(step.Start, mostSteps);
                    return false;
                },
            };
            return driver.Run();
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            LastFailure = failure;
            return null;
        }
    }

    private static long MostStepsFor(Problem problem) =>
        problem.Solver.IsAdaptive ? MostSteps + (StepsPerJump * (long)problem.Jumps) : long.MaxValue;

    private static NotComputableException TooManySteps(double time, long steps) =>
        new(Failure.StepTooSmall, time, $"By time {time:G8} the run has taken {steps} steps.");
}
