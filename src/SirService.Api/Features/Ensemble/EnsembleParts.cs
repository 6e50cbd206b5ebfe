using System.Runtime.InteropServices;
using SirService.Api.Http.Json;
using SirService.Core;
using SirService.Core.Ensembles;
using SirService.Core.Requests.Ensemble;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Features.Ensemble;

/// <summary>A share of an ensemble's members, or the merge of all shares. Each leaves its figures, then its quantile tables in blocks of rows.</summary>
internal sealed class EnsembleParts(Chunk chunk, EnsembleCalculation work)
{
    // The merge holds one block of every part at a time.
    private const int RowsInBlock = 32;

    private readonly Budget budget = chunk.NewBudget();
    private int place;

    public Progress Run() =>
        chunk.Parts == 0 ? Result(new EnsembleRun(work, chunk.Workers, budget).Arms())
        : chunk.Number < chunk.Parts ? Part()
        : Merge();

    private static byte[] Pack(QuantileTable table, int first)
    {
        int rows = Math.Min(RowsInBlock, table.Rows - first);
        return
        [
            .. MemoryMarshal.AsBytes(table.Values.AsSpan(first * table.Levels, rows * table.Levels)),
            .. MemoryMarshal.AsBytes(table.Counts.AsSpan(first, rows)),
        ];
    }

    private static QuantileTable Unpack(byte[] block)
    {
        int knots = QuantileMerger.Knots.Length,
            countsAt = block.Length / ((knots * sizeof(double)) + sizeof(int)) * knots * sizeof(double);
        return new(
            knots,
            [.. MemoryMarshal.Cast<byte, double>(block.AsSpan(0, countsAt))],
            [.. MemoryMarshal.Cast<byte, int>(block.AsSpan(countsAt))]
        );
    }

    private Progress Part()
    {
        var plan = work.Plan with
        {
            Share = Share.Of(work.Plan.Members, chunk.Parts, chunk.Number),
            Levels = QuantileMerger.Knots,
        };
        List<Piece> pieces = [];
        foreach (var arm in new EnsembleRun(work with { Plan = plan }, chunk.Workers, budget).Arms())
        {
            pieces.Add(chunk.Leave(place++, Records.ToUtf8(arm.Figures)));
            foreach (var table in (QuantileTable[])[arm.Outcomes, arm.Bands])
            {
                for (int first = 0; first < table.Rows; first += RowsInBlock)
                    pieces.Add(chunk.Leave(place++, Pack(table, first)));
            }
        }

        return Progress.Done(pieces);
    }

    private Progress Merge()
    {
        Arm[] arms =
        [
            .. Enumerable
                .Range(0, 1 + work.Scenarios.Length)
                .Select(_ =>
                {
                    var figures = Figures.Merge(Array.ConvertAll(chunk.Gather(place++), Records.FromUtf8<Figures>));
                    return new Arm(figures, MergeTable(figures.Means.Length), MergeTable(work.BandRows));
                }),
        ];
        double error =
            Math.Ceiling(
                1e4 * QuantileMerger.RankError(chunk.Parts, Math.Max(1, arms.Min(arm => arm.Outcomes.Counts[^1])))
            ) / 1e4;
        return Result(
            arms,
            new Warning(
                "quantiles-merged",
                $"The members ran in {chunk.Parts} parts. Each quantile is that of a level within {error} of the one asked for, "
                    + "and each sensitivity is the mean of the parts' own. Means and probabilities are exact."
            )
        );
    }

    private Progress Result(IEnumerable<Arm> arms, params Warning[] more)
    {
        var reply = new EnsembleReplies(work).From(arms);
        return Progress.Done([
            Piece.Of(
                Piece.Head,
                0,
                ReplyJson
                    .Write(reply with { Warnings = [.. reply.Warnings, .. more] }, work.Baseline.Precision)
                    .Body.Span
            ),
        ]);
    }

    private QuantileTable MergeTable(int rows)
    {
        var table = new QuantileTable(rows, work.Plan.Levels.Length);
        for (int first = 0; first < rows; first += RowsInBlock)
        {
            budget.Check();
            var (parts, start) = (Array.ConvertAll(chunk.Gather(place++), Unpack), first);
            chunk.Workers.For(parts[0].Rows, row =>
                table.Counts[start + row] = QuantileMerger.Merge(parts, row, work.Plan.Levels, table.Row(start + row))
            );
        }

        return table;
    }
}
