using SirService.Core.Expressions;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Ensembles;

/// <summary>Gives the values of a member, or null where no transmission rate meets its R0. The solver is the calling thread's.</summary>
internal delegate Member? MemberSource(int index, Lazy<R0Solver> solver);

/// <summary>Takes a finished run of the members from <paramref name="first"/> on, one in each lane. Several threads call it at once.</summary>
internal delegate void BundleSink(int first, ReadOnlySpan<Member> members, Trajectory run, Lazy<R0Solver> solver);

/// <summary>
/// Runs many members of one problem on all threads, one to a SIMD lane. A member's bundle depends only on its number,
/// so the results do not depend on the threads.
/// </summary>
internal sealed class Batch(Problem problem, Share share, MemberSource source, Workers workers, Budget budget)
{
    /// <summary>The members in one piece of work.</summary>
    public const int Tile = 64;

    // Past these, lanes cost more in memory than they save in time; groups are vectorised anyway.
    private const int LargestBundledState = 512,
        MostBundledNumbers = 500_000;

    private readonly int count = share.Count;
    private readonly Dictionary<string, (int Member, Warning Warning)> warnings = [];

    /// <summary>Why each member failed; null for those that ran.</summary>
    public NotComputableException?[] Failures { get; } = new NotComputableException?[share.Count];

    /// <summary>Of each kind of warning it keeps that of the first member to give one.</summary>
    /// <param name="valuesOf">What sets a member apart, for naming those that failed.</param>
    public Tally Tally(Func<int, double[]> valuesOf) =>
        new(
            count,
            Failures.Count(failure => failure is not null),
            [
                .. Enumerable
                    .Range(0, count)
                    .Where(index => Failures[index] is not null)
                    .Take(Ensembles.Tally.FailuresListed)
                    .Select(index => new MemberFailure(
                        share.Member(index),
                        valuesOf(index),
                        Failures[index]!.Failure,
                        Failures[index]!.Time,
                        Failures[index]!.Message
                    )),
            ],
            [.. warnings.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => pair.Value.Warning)]
        );

    public void Run(OutputPlan output, BundleSink sink)
    {
        var task = problem with { Output = output };
        int lanes = Lanes(task);

        // A small batch is cut finer, so that it still reaches every thread.
        int piece = count >= 8 * Tile ? Tile : lanes;
        workers.For((count + piece - 1) / piece, () =>
        {
            var solver = new Lazy<R0Solver>(() => new R0Solver(problem), LazyThreadSafetyMode.None);
            var members = new Member[lanes];
            return index =>
            {
                for (int first = index * piece; first < Math.Min(count, (index + 1) * piece); first += lanes)
                {
                    int filled = Math.Min(lanes, count - first);
                    if (lanes > 1 && TryRun(task, first, filled, members, sink, solver) is null)
                        continue;

                    // One member's failure stops its whole bundle, so each is tried alone.
                    for (int member = first; member < first + filled; member++)
                        Failures[member] = TryRun(task, member, 1, members.AsSpan(0, 1), sink, solver);
                }
            };
        });
    }

    /// <summary>Compares the fixed steps of the first and the last member, the extremes of the first parameter, with the adaptive solution.</summary>
    public void CheckStep()
    {
        foreach (int index in problem.Solver.IsFixedStep ? (int[])[0, count - 1] : [])
        {
            if (Failures[index] is not null)
                continue;
            var plan = OutputPlan.Everything(problem.Model) with { Rt = false, ByGroup = false };
            using var run = Simulator.Run(
                problem with
                {
                    Values = source(index, new(() => new R0Solver(problem)))!,
                    Output = plan,
                },
                budget
            );
            Note(index, run);
        }
    }

    private static int Lanes(Problem task)
    {
        // A fixed step that is split for one lane would change the textbook result of the others.
        bool splitsApart =
            task.HasTriggers
            || task.Model.Form(task.Grouping is not null).TimeSwitches.Any(node => node.Uses.HasFlag(Uses.Parameter));
        bool isLarge =
            task.Values.Initial.Length > LargestBundledState
            || task.Time.Count * task.Output.SeriesCount > MostBundledNumbers;
        return task.Solver.IsRandom || isLarge || (task.Solver.IsFixedStep && splitsApart) ? 1 : Simd.Lanes;
    }

    private NotComputableException? TryRun(
        Problem task,
        int first,
        int filled,
        Span<Member> members,
        BundleSink sink,
        Lazy<R0Solver> solver
    )
    {
        try
        {
            for (int lane = 0; lane < members.Length; lane++)
            {
                members[lane] =
                    lane >= filled
                        ? members[0]
                        : source(first + lane, solver)
                            ?? throw new NotComputableException(
                                Failure.OutOfRange,
                                null,
                                "No transmissionRate gives the r0 that these values ask for."
                            );
            }

            if (task.Solver.IsRandom)
                members[0] = members[0] with { Stream = share.Member(first) };
            using var run = Simulator.Run(task, members, budget);
            sink(first, members[..filled], run, solver);
            Note(first, run);
            return null;
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            return failure;
        }
    }

    private void Note(int member, Trajectory run)
    {
        foreach (var warning in run.Warnings)
        {
            lock (warnings)
            {
                if (!warnings.TryGetValue(warning.Code, out var known) || member < known.Member)
                    warnings[warning.Code] = (member, warning.Within(words => $"In at least one run: {words}"));
            }
        }
    }
}
