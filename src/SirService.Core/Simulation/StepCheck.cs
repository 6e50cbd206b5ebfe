using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation;

/// <summary>Finds out whether a fixed step was too large.</summary>
internal static class StepCheck
{
    /// <summary>Compares a fixed-step run with the adaptive solution of the same problem.</summary>
    public static void Run(Trajectory run, Budget budget)
    {
        if (StepObjection(run, budget) is { } objection)
            run.Warnings.Add(
                new(
                    "step-too-large",
                    $"{objection} Use a solver.step below {run.Problem.Solver.Step:G6}, or the default method."
                )
            );
    }

    private static string? StepObjection(Trajectory run, Budget budget)
    {
        var problem = run.Problem;
        var model = problem.Model;
        if (run.FirstNegative is var (negative, time))
            return $"{negative} goes negative by time {time:G8}.";

        try
        {
            var plan = problem.Output with { Flows = [], Incidence = false, Rt = false, ByGroup = false };
            using var accurate = new Driver(
                problem with
                {
                    Solver = new(SolverMethod.Auto),
                    Output = plan,
                },
                [problem.Values],
                1e-6,
                budget
            ).Run();
            return plan
                .Compartments.Select(i =>
                    Gap(model.Compartments[i], run.Total().Compartment(i), accurate.Total().Compartment(i))
                )
                .Concat(
                    plan.Derived.Select((name, i) => Gap(name, run.Total().Derived(i), accurate.Total().Derived(i)))
                )
                .FirstOrDefault(gap => gap is not null);
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            return $"The adaptive solution fails where these steps go on: {failure.Message}";
        }
    }

    private static string? Gap(string name, Column stepped, Column accurate)
    {
        double low = double.PositiveInfinity,
            high = double.NegativeInfinity,
            gap = 0;
        for (int i = 0; i < accurate.Count; i++)
            (low, high, gap) = (
                Math.Min(low, accurate[i]),
                Math.Max(high, accurate[i]),
                Math.Max(gap, Math.Abs(stepped[i] - accurate[i]))
            );
        return gap > (0.1 * (high - low)) + (1e-5 * Math.Abs(high))
            ? $"{Names.Quote(name)} is up to {gap:G4} away from the accurate solution, which ranges over {high - low:G4}."
            : null;
    }
}
