using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>
/// The milliseconds that a request will take on one core, judged before it runs. It aims at the right power of ten,
/// which is enough to keep small requests from waiting behind large ones.
/// </summary>
internal static class TimeEstimate
{
    // For one variable in one step, one number in a reply, and one move of an exact random method.
    private const double OfVariableInStep = 3e-5;
    private const double OfNumber = 3e-5;
    private const double OfMove = 3e-5;

    // An analysis works on matrices with a row and a column for each variable.
    private const double OfMatrixEntry = 1e-3;

    // The steps of an adaptive method: in any run, for each time that the fastest flow turns over, and at each jump.
    private const double LeastSteps = 200;
    private const double StepsPerTurnover = 10;
    private const double StepsPerJump = 5;

    // Beyond this it is large anyway, and finding its pace would compile a large model.
    private const int MostVariablesToPace = 200;

    /// <summary>Of solving the problem and writing its series.</summary>
    public static double OfRun(Problem problem)
    {
        double numbers = ReplySize.OfRun(problem.Time, problem.Output, problem.Grouping?.Count);
        return OfSolving(problem) + (numbers * OfNumber);
    }

    public static double OfAnalysis(Problem problem) => Math.Pow(problem.Values.Initial.Length, 2) * OfMatrixEntry;

    private static double OfSolving(Problem problem)
    {
        // Each person may pass through every compartment.
        if (problem.Solver.Method == SolverMethod.Gillespie)
            return problem.Values.Scale * problem.Model.Compartments.Length * OfMove;

        double steps = StepsWithoutJumps(problem) + (StepsPerJump * problem.Jumps);
        return steps * problem.Values.Initial.Length * OfVariableInStep;
    }

    private static double StepsWithoutJumps(Problem problem)
    {
        double span = problem.Time.End - problem.Time.Start;
        if (problem.Solver.IsFixedStep)
            return LeastSteps + (span / problem.Solver.Step!.Value);
        if (problem.Values.Initial.Length > MostVariablesToPace)
            return LeastSteps;

        var instance = new ModelInstance(problem.Model, problem.Grouping);
        instance.SetParameters(problem.Values.Parameters);
        double turnovers = span * Pace.FastestRate(instance, problem.Values, problem.Time.Start);
        return LeastSteps + (StepsPerTurnover * turnovers);
    }
}
