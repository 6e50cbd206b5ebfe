using SirService.Api.Features.Shared;
using SirService.Api.Http.Json;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Ensembles;
using SirService.Core.Requests.Shared;
using SirService.Core.Requests.Sweep;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Features.Sweep;

/// <summary>Cuts a grid into stretches of runs. The last chunk writes the head that goes before them all.</summary>
internal sealed class SweepSplitter : ISplitter
{
    // Far less than an ensemble's, since each run is written out.
    private const double CostOfChunk = 25_000;

    // Each chunk is a row of the database, and leaves a tally that the last must read.
    private const int MostChunks = 2500;

    private const int PlaceOfTallies = 0;

    public double CountRuns(JsonText json) => SweepCalculation.Size(json.Bind<SweepRequest>(new Faults()));

    public JobCut Cut(JsonText json, RequestContext context)
    {
        var sweep = Resolve(json, context);
        long numbers = (long)sweep.Runs * sweep.NumbersInRun;
        long mostNumbers = context.Limits.JobBytes / sizeof(double);
        if (numbers > mostNumbers)
            throw new InvalidInputException(
                "axes",
                $"The result would hold {numbers} numbers, and the limit for a job is {mostNumbers}."
            );

        // In whole tiles, so that each run shares its SIMD lanes with the same others as in /sweep.
        double runsWanted = Math.Max(CostOfChunk / RunCost.Of(sweep.Plan.Problem), (double)sweep.Runs / MostChunks);
        int runsInChunk = Batch.Tile * (int)Math.Ceiling(runsWanted / Batch.Tile);
        int stretches = ((sweep.Runs - 1) / runsInChunk) + 1;
        return new(JobKind.Listed, Chunks: stretches + 1, runsInChunk);
    }

    public Progress Run(Chunk chunk, JsonText json, RequestContext context)
    {
        var sweep = Resolve(json, context);
        return chunk.Number < chunk.Parts ? RunStretch(chunk, sweep) : WriteHead(chunk, sweep);
    }

    private static SweepCalculation Resolve(JsonText json, RequestContext context) =>
        SweepCalculation.ResolveInParts(json.Bind<SweepRequest>(context.Faults), context);

    private static Progress RunStretch(Chunk chunk, SweepCalculation sweep)
    {
        int runsInChunk = chunk.Lease.Job.Size;
        int first = chunk.Number * runsInChunk;
        int count = Math.Min(runsInChunk, sweep.Runs - first);
        var (tally, runs) = sweep.Run(first, count, chunk.Workers, chunk.NewBudget());

        var withoutBrackets = ReplyJson.ToBytes(runs, sweep.Precision).AsSpan()[1..^1];
        var rows = Piece.Of(Piece.Row, chunk.Number, withoutBrackets);
        return Progress.Done(chunk.Leave(PlaceOfTallies, Records.ToUtf8(tally)), rows);
    }

    private static Progress WriteHead(Chunk chunk, SweepCalculation sweep)
    {
        var tallies = Array.ConvertAll(chunk.Gather(PlaceOfTallies), Records.FromUtf8<Tally>);
        var head = sweep.Reply(Tally.Sum(tallies), runs: []);
        return Progress.Done(Piece.OpenHead(ReplyJson.ToBytes(head, sweep.Precision)));
    }
}
