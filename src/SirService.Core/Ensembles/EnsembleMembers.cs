using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Ensembles;

/// <summary>A level that a series may exceed.</summary>
internal readonly record struct Threshold(SeriesKey Series, double Value);

/// <summary>What to take from the members of an ensemble.</summary>
/// <param name="Share">Which members.</param>
/// <param name="Series">The series that get bands.</param>
/// <param name="Levels">The quantiles, ascending.</param>
/// <param name="Thresholds">The levels to count exceedances of.</param>
internal sealed record EnsemblePlan(Share Share, SeriesKey[] Series, double[] Levels, Threshold[] Thresholds)
{
    public int Members => Share.Count;

    /// <summary>Where the members' series take more than this, they are run again for each part that fits.</summary>
    public long MostBytes { get; init; } = long.MaxValue;
}

/// <summary>The members of one problem, run and reduced to bands, summaries and exceedances.</summary>
internal class EnsembleMembers
{
    private const int RowsInOnePiece = 8;

    private readonly EnsemblePlan plan;
    private readonly int points;
    private readonly bool[][] exceeded;

    public EnsembleMembers(Problem problem, EnsemblePlan plan, MemberSource source, Workers workers, Budget budget)
    {
        (this.plan, points) = (plan, problem.Time.Points.Length);
        (Batch, Summaries) = (
            new Batch(problem, plan.Share, source, workers, budget),
            new Summaries(problem.Model, plan.Members)
        );
        exceeded = Array.ConvertAll(plan.Thresholds, _ => new bool[plan.Members]);
        int rows = plan.Series.Length * points,
            rowsAtOnce = (int)Math.Clamp(plan.MostBytes / BandStore.BytesPerRow(plan.Members), 1, 1 << 20);
        Bands = new(rows, plan.Levels.Length);

        // Every pass records the same series, since that decides the steps and so the last digits.
        var output = SeriesKey.Plan(
            problem.Model,
            plan.Series.Concat(
                plan.Thresholds.Select(threshold => threshold.Series).Where(key => key.Kind != SeriesKind.Compartment)
            )
        );
        for (int firstRow = 0; firstRow == 0 || firstRow < rows; firstRow += rowsAtOnce)
        {
            var (start, count) = (firstRow, Math.Min(rowsAtOnce, rows - firstRow));
            using var store = new BandStore(plan.Members, count);
            Batch.Run(output, (first, members, run, _) =>
            {
                Store(store, start, count, first, members.Length, run);
                for (int lane = 0; start == 0 && lane < members.Length; lane++)
                    Summarize(first + lane, run, lane);
            });
            Reduce(store, start, count, workers, budget);
        }

        Batch.CheckStep();
    }

    public Batch Batch { get; }

    public Summaries Summaries { get; }

    /// <summary>A row for each point of each series in turn.</summary>
    public QuantileTable Bands { get; }

    /// <summary>For each threshold, the members that exceed it.</summary>
    public int[] Exceeding => Array.ConvertAll(exceeded, members => members.AsSpan().Count(true));

    private static double Highest(Column series)
    {
        double highest = double.NegativeInfinity;
        for (int i = 0; i < series.Count; i++)
            highest = double.MaxNumber(highest, series[i]);
        return highest;
    }

    private void Summarize(int member, Trajectory run, int lane)
    {
        Summaries.Take(member, run.Total(lane));
        for (int i = 0; i < exceeded.Length; i++)
        {
            var (series, value) = plan.Thresholds[i];
            exceeded[i][member] =
                (
                    series.Kind == SeriesKind.Compartment
                        ? Summaries.PeakValues[series.Index][member]
                        : Highest(run.Series(series, lane))
                ) > value;
        }
    }

    private void Store(BandStore store, int firstRow, int rows, int firstMember, int lanes, Trajectory run)
    {
        for (int row = firstRow; row < firstRow + rows; )
        {
            var (series, point) = Math.DivRem(row, points);
            int count = Math.Min(points - point, firstRow + rows - row);
            store.Write(firstMember, lanes, row - firstRow, run.Series(plan.Series[series], 0), point, count);
            row += count;
        }
    }

    private void Reduce(BandStore store, int firstRow, int rows, Workers workers, Budget budget)
    {
        for (int member = 0; member < plan.Members; member++)
        {
            if (Batch.Failures[member] is not null)
                store.Erase(member);
        }

        workers.For((rows + RowsInOnePiece - 1) / RowsInOnePiece, () =>
        {
            var (selector, sample) = (
                new QuantileSelector(plan.Levels),
                GC.AllocateUninitializedArray<double>(plan.Members)
            );
            return piece =>
            {
                budget.Check();
                for (int row = piece * RowsInOnePiece; row < Math.Min(rows, (piece + 1) * RowsInOnePiece); row++)
                {
                    store.Read(row, sample);
                    Bands.Counts[firstRow + row] = selector.Select(sample, Bands.Row(firstRow + row));
                }
            };
        });
    }
}
