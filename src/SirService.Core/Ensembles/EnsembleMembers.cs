using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Ensembles;

/// <summary>The members of one problem, run and reduced to bands, summaries and exceedances.</summary>
internal sealed class EnsembleMembers
{
    private const int RowsInOnePiece = 8;

    // Keeps the length of a tile in the store well within an int.
    private const int MostRowsInOnePass = 1 << 20;

    private readonly EnsemblePlan plan;
    private readonly Workers workers;
    private readonly Budget budget;
    private readonly int points;

    /// <summary>Runs them all.</summary>
    public EnsembleMembers(Problem problem, EnsemblePlan plan, MemberSource source, Workers workers, Budget budget)
    {
        this.plan = plan;
        this.workers = workers;
        this.budget = budget;
        points = problem.Time.Points.Length;
        Passages = new Passages(plan.Thresholds.Length, plan.Members);
        Batch = new Batch(problem with { Thresholds = plan.Thresholds }, plan.Share, source, workers, budget)
        {
            IsEnsemble = true,
        };
        Summaries = new Summaries(problem.Model, plan.Members);
        Bands = new QuantileTable(rows: plan.Series.Length * points, plan.Levels.Length);

        // Every pass records the same series, since that decides the steps and so the last digits.
        var output = OutputPlan.Of(problem.Model, plan.Series);
        foreach (var pass in Passes())
            Run(pass, output);
        Batch.CheckStep();
    }

    public Batch Batch { get; }

    public Summaries Summaries { get; }

    public Passages Passages { get; }

    /// <summary>A row for each point of each series in turn.</summary>
    public QuantileTable Bands { get; }

    // Even without bands there is one pass, for the summaries.
    private IEnumerable<Pass> Passes()
    {
        long rowsThatFit = plan.MostBytes / BandStore.BytesPerRow(plan.Members);
        int rowsAtOnce = (int)Math.Clamp(rowsThatFit, 1, MostRowsInOnePass);
        for (int firstRow = 0; firstRow < Math.Max(1, Bands.Rows); firstRow += rowsAtOnce)
            yield return new(firstRow, Math.Min(rowsAtOnce, Bands.Rows - firstRow));
    }

    private void Run(Pass pass, OutputPlan output)
    {
        using var store = new BandStore(plan.Members, pass.Rows);
        Batch.Run(output, (firstMember, members, run, _) =>
        {
            Store(store, pass, firstMember, members.Length, run);
            if (pass.FirstRow > 0)
                return;

            for (int lane = 0; lane < members.Length; lane++)
                Summarize(firstMember + lane, run, lane);
        });
        EraseFailedMembers(store);
        TakeQuantiles(store, pass);
    }

    private void Store(BandStore store, Pass pass, int firstMember, int lanes, Trajectory run)
    {
        int stored = 0;
        while (stored < pass.Rows)
        {
            var (series, firstPoint) = Math.DivRem(pass.FirstRow + stored, points);
            int count = Math.Min(points - firstPoint, pass.Rows - stored);

            // The lanes of one pack lie side by side.
            for (int lane = 0; lane < lanes; lane += Simd.Lanes)
            {
                var firstLane = run.Series(plan.Series[series], lane);
                int inPack = Math.Min(Simd.Lanes, lanes - lane);
                store.Write(firstMember + lane, inPack, stored, firstLane, firstPoint, count);
            }

            stored += count;
        }
    }

    private void Summarize(int member, Trajectory run, int lane)
    {
        Summaries.Take(member, run.Total(lane));
        Passages.Take(member, run.Passages(lane));
    }

    private void EraseFailedMembers(BandStore store)
    {
        for (int member = 0; member < plan.Members; member++)
        {
            if (Batch.Failures[member] is not null)
                store.Erase(member);
        }
    }

    private void TakeQuantiles(BandStore store, Pass pass)
    {
        int pieces = (pass.Rows + RowsInOnePiece - 1) / RowsInOnePiece;
        workers.For(pieces, StartWorker);

        Action<int> StartWorker()
        {
            var selector = new QuantileSelector(plan.Levels);
            double[] sample = GC.AllocateUninitializedArray<double>(plan.Members);
            return piece =>
            {
                budget.Check();
                int end = Math.Min(pass.Rows, (piece + 1) * RowsInOnePiece);
                for (int row = piece * RowsInOnePiece; row < end; row++)
                {
                    store.Read(row, sample);
                    int bandRow = pass.FirstRow + row;
                    Bands.Counts[bandRow] = selector.Select(sample, Bands.Row(bandRow));
                }
            };
        }
    }

    /// <summary>The rows of the bands that one run of all members fills.</summary>
    private readonly record struct Pass(int FirstRow, int Rows);
}
