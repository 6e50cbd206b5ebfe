using SirService.Api.Ensemble;
using SirService.Api.Sweep;
using SirService.Core;
using SirService.Core.Ensembles;
using SirService.Core.Problems;

namespace SirService.Api.Jobs.Intake;

/// <summary>How large a job's chunks are. It depends on the request and never on the workers, so neither does the result.</summary>
internal static class Cuts
{
    // In members times state variables. The smaller is for sweeps, whose runs are each written out.
    private const double EnsemblePart = 1e6,
        SweepPart = 25_000;

    // A random run costs about this many deterministic ones, which share SIMD lanes.
    private const double RandomCost = 100;

    private const int FewestMembers = 1000,
        MostMembers = 50_000,
        PartsWanted = 200,
        MostSweepChunks = 2500,
        MostItemsInChunk = 100;

    public static int ItemsInChunk(int items) => Math.Clamp(items / PartsWanted, 1, MostItemsInChunk);

    public static int RunsInChunk(SweepGrid grid, Limits limits)
    {
        if ((double)grid.Runs * grid.NumbersInRun * sizeof(double) > limits.JobBytes)
            throw new InvalidInputException(
                "axes",
                $"The result would hold {(long)grid.Runs * grid.NumbersInRun} numbers, and the limit for a job is {limits.JobBytes / sizeof(double)}."
            );

        // In whole tiles, so that each run shares its SIMD lanes with the same others as in /sweep.
        return Batch.Tile
            * (int)
                Math.Ceiling(
                    Math.Max(SweepPart / Cost(grid.Plan.Problem), (double)grid.Runs / MostSweepChunks) / Batch.Tile
                );
    }

    /// <summary>1 where it is best run whole, which gives exact quantiles.</summary>
    public static int Parts(EnsembleWork work, Limits limits)
    {
        var problem = work.Baseline.Problem;
        int members = work.Plan.Members,
            cubes = Share.Cubes(members);
        double inCube = Math.Ceiling((double)members / cubes),
            cost = Cost(problem) + work.Scenarios.Sum(scenario => Cost(scenario.Plan.Problem));
        double kept =
            (1.0 + work.Scenarios.Length)
            * (work.BandRows + 2 + (4 * problem.Model.Compartments.Length))
            * QuantileMerger.Knots.Length;

        // Each is a number of parts for one hypercube.
        double needed = Math.Ceiling(inCube / EnsembleResolver.MostAtOnce(problem.Model, limits));
        double inPart = Math.Min(EnsemblePart / cost, cubes == 1 ? Share.LargestCube : MostMembers);
        double wanted = Math.Min(
            Math.Ceiling(inCube / inPart),
            Math.Min(Math.Floor(inCube / FewestMembers), PartsWanted / cubes)
        );
        double storable =
            kept > 2.0 * limits.NumbersInReply
                ? 0
                : Math.Floor(0.9 * limits.JobBytes / (kept * sizeof(double) * cubes));
        return storable >= needed || cubes * needed == 1
            ? cubes * (int)Math.Max(needed, Math.Min(wanted, storable))
            : throw new InvalidInputException(
                "simulation.output.series",
                $"The bands are too long to be merged from the {cubes * needed} parts that {members} members need. "
                    + "Name fewer output.series or scenarios, use a larger time.step, or ask for fewer members."
            );
    }

    private static double Cost(Problem problem) =>
        problem.Values.Initial.Length * (problem.Solver.IsRandom ? RandomCost : 1);
}
