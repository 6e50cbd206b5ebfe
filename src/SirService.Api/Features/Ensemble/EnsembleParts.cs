using SirService.Api.Http.Json;
using SirService.Core;
using SirService.Core.Ensembles;
using SirService.Core.Requests.Ensemble;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Features.Ensemble;

/// <summary>
/// A share of an ensemble's members, or the merge of all shares. For the baseline and then each scenario, a share
/// leaves its figures and then its quantile tables in blocks. The merge gathers them in that same order.
/// </summary>
internal sealed class EnsembleParts(Chunk chunk, EnsembleCalculation ensemble)
{
    private readonly Budget budget = chunk.NewBudget();
    private int placesGathered;

    public Progress Run()
    {
        if (chunk.Parts == 0)
            return Result(ArmsOf(ensemble));
        return chunk.Number < chunk.Parts ? RunShare() : Merge();
    }

    private IEnumerable<Arm> ArmsOf(EnsembleCalculation members) =>
        new EnsembleRun(members, chunk.Workers, budget).Arms();

    private EnsembleCalculation PartOfEnsemble(int part)
    {
        var share = Share.Of(ensemble.Plan.Members, chunk.Parts, part);
        return ensemble with { Plan = ensemble.Plan with { Share = share, Levels = QuantileMerger.Knots } };
    }

    private Progress RunShare()
    {
        List<Piece> pieces = [];

        void Leave(byte[] content) => pieces.Add(chunk.Leave(place: pieces.Count, content));

        void LeaveTable(QuantileTable table)
        {
            for (int firstRow = 0; firstRow < table.Rows; firstRow += QuantileBlocks.Rows)
                Leave(QuantileBlocks.Pack(table, firstRow));
        }

        foreach (var arm in ArmsOf(PartOfEnsemble(chunk.Number)))
        {
            Leave(Records.ToUtf8(arm.Figures));
            LeaveTable(arm.Outcomes);
            LeaveTable(arm.Bands);
        }

        return Progress.Done(pieces);
    }

    private Progress Merge()
    {
        var arms = new Arm[1 + ensemble.Scenarios.Length];
        for (int i = 0; i < arms.Length; i++)
        {
            var ofParts = GatherNext(Records.FromUtf8<Figures>);
            var figures = Figures.Merge(ofParts) with { Passages = MergePassages(ofParts) };
            var outcomes = MergeTable(figures.Means.Length);
            var bands = MergeTable(ensemble.BandRows);
            arms[i] = new Arm(figures, outcomes, bands);
        }

        int fewestMembers = Math.Max(1, arms.Min(arm => arm.Outcomes.Counts[^1]));
        double rankError = QuantileMerger.RankError(chunk.Parts, fewestMembers);
        double roundedUp = Math.Ceiling(1e4 * rankError) / 1e4;
        return Result(arms, MergeWarnings.QuantilesMerged(chunk.Parts, roundedUp));
    }

    private QuantileTable? MergePassages(Figures[] ofParts)
    {
        if (ofParts[0].Passages is not { } first)
            return null;

        var merged = new QuantileTable(first.Rows, ensemble.Plan.Levels.Length);
        MergeBlock(Array.ConvertAll(ofParts, part => part.Passages!), merged, firstRow: 0);
        return merged;
    }

    private QuantileTable MergeTable(int rows)
    {
        var merged = new QuantileTable(rows, ensemble.Plan.Levels.Length);
        for (int firstRow = 0; firstRow < rows; firstRow += QuantileBlocks.Rows)
        {
            budget.Check();
            MergeBlock(GatherNext(QuantileBlocks.Unpack), merged, firstRow);
        }

        return merged;
    }

    private void MergeBlock(QuantileTable[] ofEachPart, QuantileTable merged, int firstRow)
    {
        void MergeRow(int rowInBlock)
        {
            int row = firstRow + rowInBlock;
            merged.Counts[row] = QuantileMerger.Merge(ofEachPart, rowInBlock, ensemble.Plan.Levels, merged.Row(row));
        }

        chunk.Workers.For(ofEachPart[0].Rows, MergeRow);
    }

    private T[] GatherNext<T>(Converter<byte[], T> read)
    {
        byte[][] ofEachPart = chunk.Gather(placesGathered);
        placesGathered++;
        return Array.ConvertAll(ofEachPart, read);
    }

    private Progress Result(IEnumerable<Arm> arms, params Warning[] more)
    {
        var reply = new EnsembleReplies(ensemble).From(arms);
        reply = reply with { Warnings = [.. reply.Warnings, .. more] };
        return Progress.Done(Piece.Of(Piece.Head, 0, ReplyJson.ToBytes(reply, ensemble.Precision)));
    }
}
