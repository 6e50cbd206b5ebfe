using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation;

/// <summary>
/// Keeps the promise that each value is within 1e-6 of itself plus 1e-9 of the initial total, by repeating a
/// doubtful run at tighter tolerances until two passes agree.
/// </summary>
internal static class AccuracyCheck
{
    private const double PromisedRelativeError = 1e-6;
    private const double PromisedShareOfTotal = 1e-9;

    // The gap between two passes is the error of the coarser, and the finer has about a hundredth of it.
    // So a gap of ten times the promise leaves the finer pass well inside it.
    private const double AllowedGapInPromises = 10;

    // A hundred times the default. It takes 0.4 times the steps, where the next tighter pass takes 2.5 times.
    private const double RoughTolerance = 100 * Simulator.DefaultTolerance;

    // By the same rule, the default pass then has under half the promised error.
    private const double AllowedRoughGapInPromises = 40;

    // Local errors of the default tolerance cannot add up to the promise in a smooth run of people this short.
    private const int MostTrustedSteps = 400;

    // Tables and stages make more steps with less error in each, so there the errors themselves are added up. An
    // ordinary step has about half the error that it may have.
    private const double MostTrustedError = 0.5 * Simulator.DefaultTolerance * MostTrustedSteps;

    // Each is a hundredth of the one before, starting from the default.
    private static readonly double[] TighterTolerances = [4e-10, 4e-12, 4e-14];

    public static bool IsNeeded(Trajectory run)
    {
        var solver = run.Problem.Solver;
        bool isAccuracyPromised = solver.IsAdaptive && !solver.HasOwnTolerance;
        return isAccuracyPromised && !IsTrusted(run);
    }

    /// <summary>
    /// Whether a rough pass comes so near that the run needs no finer one. Only for smooth flows and an explicit
    /// method, where the error follows the tolerance closely.
    /// </summary>
    public static bool RoughPassConfirms(Trajectory run, ReadOnlySpan<Member> members, Budget budget)
    {
        if (!HasRegularErrors(run))
            return false;

        try
        {
            using var rough = new Driver(run.Problem, members, RoughTolerance, budget).Run();
            return PassesAgree(
                rough.Recorder,
                run.Recorder,
                new AllowedGap(AllowedRoughGapInPromises, members[0].Scale)
            );
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            return false;
        }
    }

    /// <summary>Disposes of <paramref name="run"/>, and returns the last pass with the work of all of them.</summary>
    public static Trajectory Refine(Trajectory run, ReadOnlySpan<Member> members, Budget budget)
    {
        var allowed = new AllowedGap(AllowedGapInPromises, members[0].Scale);
        var finest = run;
        foreach (double tolerance in TighterTolerances)
        {
            using var coarse = finest;
            finest = new Driver(coarse.Problem, members, tolerance, budget).Run();
            finest.Work = finest.Work.Including(coarse.Work);
            if (PassesAgree(coarse.Recorder, finest.Recorder, allowed))
                return finest;
        }

        finest.Warnings.Add(AccuracyWarnings.NotReached());
        return finest;
    }

    private static bool IsTrusted(Trajectory run)
    {
        var problem = run.Problem;
        bool hasSmallSteps = problem.Tables.Length > 0 || !problem.Model.Staging.IsEmpty;
        bool isShort = run.Work.Steps <= MostTrustedSteps || (hasSmallSteps && run.ErrorSpent <= MostTrustedError);
        return isShort && !problem.HasTriggers && HasRegularErrors(run);
    }

    private static bool HasRegularErrors(Trajectory run)
    {
        bool isStiff = run.Work.Method == SolverMethod.Rosenbrock;

        // Free equations may be anything, chaotic ones included.
        bool movesPeople = run.Problem.Model.HasFlows;
        return !isStiff && run.Problem.Form.IsSmooth && movesPeople;
    }

    private static bool PassesAgree(Recorder coarse, Recorder fine, AllowedGap allowed)
    {
        if (!TracksAgree(coarse.Totals, fine.Totals, allowed))
            return false;
        if (coarse.ByGroup is null || fine.ByGroup is null)
            return true;
        return TracksAgree(coarse.ByGroup, fine.ByGroup, allowed);
    }

    private static bool TracksAgree(Track coarse, Track fine, AllowedGap allowed)
    {
        return allowed.Covers(coarse.Recorded, fine.Recorded)
            && allowed.Covers(coarse.PeakValues, fine.PeakValues)
            && allowed.Covers(coarse.FinalValues, fine.FinalValues);
    }

    /// <summary>How far two passes may differ: a multiple of the promise, which depends on the initial total.</summary>
    private readonly record struct AllowedGap(double Promises, double Scale)
    {
        public bool Covers(ReadOnlySpan<double> coarse, ReadOnlySpan<double> fine)
        {
            double relative = Promises * PromisedRelativeError;
            double absolute = Promises * PromisedShareOfTotal * Scale;
            for (int i = 0; i < fine.Length; i++)
            {
                if (Math.Abs(coarse[i] - fine[i]) > (relative * Math.Abs(fine[i])) + absolute)
                    return false;
            }

            return true;
        }
    }
}
