using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;
using SirService.Core.Simulation.Stochastic;

namespace SirService.Core.Simulation;

/// <summary>Runs a problem to the promised accuracy: within 1e-6 of each value plus 1e-9 of the initial total.</summary>
internal static class Simulator
{
    public const double DefaultTolerance = 4e-8;

    private const double RelativeError = 1e-6,
        AbsoluteError = 1e-9;

    // Local errors of 4e-8 cannot add up to the promise in a smooth run of people that is this short.
    private const int StepsWithoutCheck = 400;

    private static readonly double[] TighterTolerances = [4e-10, 4e-12, 4e-14];

    /// <summary>A single run, with the warnings that take a second run to find.</summary>
    public static Trajectory Run(Problem problem, Budget budget)
    {
        var run = Run(problem, [problem.Values], budget);
        if (problem.Solver.IsFixedStep)
            StepCheck.Run(run, budget);
        return run;
    }

    /// <summary>One member in each lane.</summary>
    public static Trajectory Run(Problem problem, ReadOnlySpan<Member> members, Budget budget)
    {
        var settings = problem.Solver;
        if (settings.IsRandom)
            return new JumpDriver(problem, members[0], budget).Run();

        var run = new Driver(problem, members, settings.RelativeTolerance ?? DefaultTolerance, budget).Run();
        if (settings is not { IsAdaptive: true, RelativeTolerance: null, AbsoluteTolerance: null } || !NeedsCheck(run))
            return run;

        // The difference of two passes is the error of the coarser, and the finer has about a hundredth of it.
        foreach (double tolerance in TighterTolerances)
        {
            using var coarse = run;
            run = new Driver(problem, members, tolerance, budget).Run();
            run.Work = run.Work with
            {
                Steps = run.Work.Steps + coarse.Work.Steps,
                Evaluations = run.Work.Evaluations + coarse.Work.Evaluations,
            };
            if (
                Agree(coarse.Recorder.Totals, run.Recorder.Totals, members[0].Scale)
                && Agree(coarse.Recorder.ByGroup, run.Recorder.ByGroup, members[0].Scale)
            )
                return run;
        }

        run.Warnings.Add(
            new(
                "accuracy-not-reached",
                "Even at the tightest tolerances the result still changes, so the later values are not right to six digits. The system may be chaotic, or balanced on a threshold."
            )
        );
        return run;
    }

    private static bool NeedsCheck(Trajectory run) =>
        run.Work.Steps > StepsWithoutCheck
        || run.Work.Method == SolverMethod.Rosenbrock
        || !run.Problem.Model.HasFlows
        || !run.Problem.Model.Form(run.Problem.Grouping is not null).IsSmooth
        || run.Problem.HasTriggers;

    private static bool Agree(Track? coarse, Track? fine, double scale) =>
        coarse is null
        || fine is null
        || (
            Agree(coarse.Recorded, fine.Recorded, scale)
            && Agree(coarse.PeakValues, fine.PeakValues, scale)
            && Agree(coarse.FinalValues, fine.FinalValues, scale)
        );

    private static bool Agree(ReadOnlySpan<double> coarse, ReadOnlySpan<double> fine, double scale)
    {
        for (int i = 0; i < fine.Length; i++)
        {
            if (Math.Abs(coarse[i] - fine[i]) > 10 * ((RelativeError * Math.Abs(fine[i])) + (AbsoluteError * scale)))
                return false;
        }

        return true;
    }
}
