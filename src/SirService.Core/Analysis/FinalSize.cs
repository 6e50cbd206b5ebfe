using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;

namespace SirService.Core.Analysis;

/// <summary>All the infections still to come, found by running the model until its epidemic is over.</summary>
internal static class FinalSize
{
    // Errors of timing, which limit a run's accuracy, do not move its final size.
    private const double Tolerance = 3e-7;

    // The run needs an end, though it should stop long before: this many times the time scale of the fastest rate.
    private const double TimeScalesToRun = 1e11;

    // Where rates depend on time, the run lasts at least this many times the request's own span, so that it goes on
    // well past the time from which it may stop.
    private const double SpansToRun = 2 * EndOfEpidemic.SpansToWait;

    /// <summary>As a share of the hosts at the start; null, mostly with a warning, where it cannot be found.</summary>
    public static double? Of(Problem problem, ModelInstance instance, List<Warning> warnings, Budget budget)
    {
        double? population = problem.Model.Census.Population(problem.Values.Initial);
        if (population is not > 0)
            return null;

        var endless = WithoutEnd(problem, instance);
        var end = new EndOfEpidemic(problem, instance);
        try
        {
            using var run = new Driver(endless, [problem.Values], Tolerance, budget) { IsDone = end.StopsAt }.Run();
            var total = run.Total();
            if (end.IsReached || problem.Model.DeclaredInfected.All(compartment => total.Final(compartment) == 0))
                return total.TotalInfections / population;

            warnings.Add(AnalysisWarnings.EpidemicDidNotEnd());
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            warnings.Add(AnalysisWarnings.FinalSizeRunFailed(failure.Phrase));
        }

        return null;
    }

    // The model and its tables from the same start, over a time that stands for ever, with no output on the way.
    private static Problem WithoutEnd(Problem problem, ModelInstance instance)
    {
        double start = problem.Time.Start;
        double duration = TimeScalesToRun / Pace.FastestRate(instance, problem.Values, start);
        if (problem.DependsOnTime)
            duration = Math.Max(duration, SpansToRun * (problem.Time.End - start));

        double end = start + duration;
        return new Problem
        {
            Model = problem.Model,
            Grouping = problem.Grouping,
            Values = problem.Values,
            Tables = problem.Tables,
            Time = new(start, end, end - start),
        };
    }
}
