using SirService.Core.Problems;

namespace SirService.Api.Features.Shared;

/// <summary>The work of one run, for cutting many into chunks of like size.</summary>
internal static class RunCost
{
    // A random run costs about this many deterministic ones, which share SIMD lanes.
    private const double OfRandomMethod = 100;

    /// <summary>In state variables of a deterministic run.</summary>
    public static double Of(Problem problem) =>
        problem.Values.Initial.Length * (problem.Solver.IsRandom ? OfRandomMethod : 1);
}
