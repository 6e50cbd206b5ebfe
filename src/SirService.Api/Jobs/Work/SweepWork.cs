using SirService.Api.Jobs.Storage;
using SirService.Api.Json;
using SirService.Api.Sweep;
using SirService.Core.Ensembles;

namespace SirService.Api.Jobs.Work;

/// <summary>A stretch of a grid's runs, or the head that goes before them all.</summary>
internal static class SweepWork
{
    public static Progress Run(Chunk chunk, SweepGrid grid)
    {
        if (chunk.Number == chunk.Parts)
        {
            var head = grid.Reply(Tally.Sum(Array.ConvertAll(chunk.Gather(0), Records.FromUtf8<Tally>)), []);
            return new([Piece.OpenHead(ReplyJson.Write(head, grid.Plan.Precision).Body.Span)]);
        }

        int size = chunk.Lease.Job.Size,
            first = chunk.Number * size;
        var (tally, runs) = grid.Run(first, Math.Min(size, grid.Runs - first), chunk.Workers, chunk.NewBudget());
        return new([
            chunk.Leave(0, Records.ToUtf8(tally)),
            Piece.Of(Piece.Row, chunk.Number, ReplyJson.Write(runs, grid.Plan.Precision).Body.Span[1..^1]),
        ]);
    }
}
