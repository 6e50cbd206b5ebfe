using SirService.Core.Expressions;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation;

namespace SirService.Core.Ensembles;

/// <summary>
/// Runs many members of one problem on all threads, in bundles of one to a SIMD lane. A member's bundle depends only
/// on its number and the batch's size, so the results do not depend on the threads.
/// </summary>
internal sealed class Batch(Problem problem, Share share, MemberSource source, Workers workers, Budget budget)
{
    /// <summary>The members in one piece of work.</summary>
    public const int Tile = 64;

    // A smaller batch is cut into single bundles, so that it still reaches every thread.
    private const int FewestTiles = 8;

    // Past these, lanes cost more in memory than they save in time; groups are vectorised anyway.
    private const int LargestBundledState = 512;
    private const int MostBundledNumbers = 500_000;

    // Several packs share what a step costs apart from arithmetic, as long as its arrays stay in the fastest cache.
    private const int PacksInWideBundle = 4;
    private const int LargestWideState = 16;
    private const int MostWideNumbers = 20_000;

    private readonly int count = share.Count;
    private readonly WarningCollector warnings = new();

    /// <summary>Why each member failed; null for those that ran.</summary>
    public NotComputableException?[] Failures { get; } = new NotComputableException?[share.Count];

    /// <summary>
    /// Whether its members are reported only together, so that their last digits may depend on how many there are.
    /// </summary>
    public bool IsEnsemble { get; init; }

    private bool HasManyTiles => count >= FewestTiles * Tile;

    /// <summary>How the runs went.</summary>
    /// <param name="valuesOf">What sets a member apart, for naming those that failed.</param>
    public Tally Tally(Func<int, double[]> valuesOf)
    {
        int failed = 0;
        List<MemberFailure> listed = [];
        for (int index = 0; index < count; index++)
        {
            if (Failures[index] is not { } failure)
                continue;

            failed++;
            if (listed.Count == Ensembles.Tally.FailuresListed)
                continue;

            string message = failure.Phrase.InCurrentLanguage();
            listed.Add(new(share.Member(index), valuesOf(index), failure.Failure, failure.Time, message));
        }

        return new(count, failed, [.. listed], warnings.ToArray());
    }

    public void Run(OutputPlan output, BundleSink sink)
    {
        var task = problem with { Output = output };
        int lanes = LanesFor(task);
        int pieceSize = HasManyTiles ? Tile : lanes;
        int pieces = (count + pieceSize - 1) / pieceSize;
        workers.For(pieces, StartWorker);

        Action<int> StartWorker()
        {
            var workspace = new Workspace(task, sink, new Member[lanes], NewSolver());
            return piece =>
            {
                int end = Math.Min(count, (piece + 1) * pieceSize);
                for (int first = piece * pieceSize; first < end; first += lanes)
                    RunBundle(workspace, first);
            };
        }
    }

    /// <summary>
    /// Compares the fixed steps of the first and the last member, which are the extremes of the first parameter, with
    /// the adaptive solution.
    /// </summary>
    public void CheckStep()
    {
        if (!problem.Solver.IsFixedStep)
            return;

        CheckStepOf(0);
        CheckStepOf(count - 1);
    }

    private int LanesFor(Problem task)
    {
        bool hasLargeState = task.Values.Initial.Length > LargestBundledState;
        double numbers = task.Time.Count * task.Output.SeriesCount;
        bool hasLargeOutput = numbers > MostBundledNumbers;
        if (task.Solver.IsRandom || hasLargeState || hasLargeOutput)
            return 1;

        // A fixed step that is split for one lane would change the textbook result of the others.
        if (task.Solver.IsFixedStep && MembersJumpApart(task))
            return 1;

        // Where one lane jumps, all stop, so more lanes would mean more steps for each.
        bool stopsForEachLane = MembersJumpApart(task) || task.Form.StateSwitches.Length > 0;
        bool isSmall = task.Values.Initial.Length <= LargestWideState && numbers <= MostWideNumbers;
        bool isWide = IsEnsemble && HasManyTiles && isSmall && !stopsForEachLane;
        return isWide ? PacksInWideBundle * Simd.Lanes : Simd.Lanes;
    }

    private static bool MembersJumpApart(Problem task) =>
        task.HasTriggers || task.Form.TimeSwitches.Any(node => node.Uses.HasFlag(Uses.Parameter));

    private Lazy<R0Solver> NewSolver() => new(() => new R0Solver(problem), LazyThreadSafetyMode.None);

    private void CheckStepOf(int index)
    {
        if (Failures[index] is not null)
            return;

        var output = OutputPlan.Everything(problem.Model) with { Rt = false, ByGroup = false };
        var alone = problem with { Values = MemberAt(index, NewSolver()), Output = output };
        using var run = Simulator.Run(alone, budget);
        warnings.Add(index, run.Warnings);
    }

    private void RunBundle(Workspace workspace, int first)
    {
        int lanes = workspace.Members.Length;
        if (lanes > 1 && TryRun(workspace, first, lanes) is null)
            return;

        // One member's failure stops its whole bundle, so each is tried alone.
        for (int index = first; index < Math.Min(count, first + lanes); index++)
            Failures[index] = TryRun(workspace, index, lanes: 1);
    }

    // Returns why the members could not be run together; null where they were.
    private NotComputableException? TryRun(Workspace workspace, int first, int lanes)
    {
        var members = workspace.Members.AsSpan(0, lanes);
        int filled = Math.Min(lanes, count - first);
        try
        {
            for (int lane = 0; lane < filled; lane++)
                members[lane] = MemberAt(first + lane, workspace.Solver);

            // The last bundle's spare lanes repeat its first member.
            members[filled..].Fill(members[0]);
            if (problem.Solver.IsRandom)
                members[0] = members[0] with { Stream = share.Member(first) };

            using var run = IsEnsemble
                ? Simulator.RunInEnsemble(workspace.Task, members, budget)
                : Simulator.Run(workspace.Task, members, budget);
            workspace.Sink(first, members[..filled], run, workspace.Solver);
            warnings.Add(first, run.Warnings);
            return null;
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            return failure;
        }
    }

    private Member MemberAt(int index, Lazy<R0Solver> solver)
    {
        if (source(index, solver) is { } member)
            return member;

        throw new NotComputableException(
            Failure.OutOfRange,
            time: null,
            $"No transmissionRate gives the r0 that these values ask for."
        );
    }

    /// <summary>What one thread works with. The members, one for each lane, and the solver are its own.</summary>
    private sealed record Workspace(Problem Task, BundleSink Sink, Member[] Members, Lazy<R0Solver> Solver);
}
