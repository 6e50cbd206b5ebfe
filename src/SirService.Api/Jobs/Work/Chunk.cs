using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Core;

namespace SirService.Api.Jobs.Work;

/// <summary>A claimed chunk, with all that it takes to compute it.</summary>
internal sealed class Chunk(Lease lease, ChunkStore store, Core.Workers workers, Budget budget)
{
    private const int MostCrashes = 5;

    public static ProblemReply Crashed { get; } = ProblemReply.Of(422,
        $"{MostCrashes} workers in a row stopped while computing this, so it was given up. It may need more memory than they have.") with { Cause = Failure.TooLarge };

    public Lease Lease => lease;

    public int Number => lease.Number;

    public Core.Workers Workers => workers;

    public Budget Budget => budget;

    /// <summary>Whether its next step keeps killing its workers.</summary>
    public bool IsDeadly => lease.Crashes >= MostCrashes;

    /// <summary>Of a sweep or an ensemble: the chunks before the one that merges them.</summary>
    public int Parts => lease.Job.Total - 1;

    public StoredItem[] Items() => Records.FromUtf8<StoredItem[]>(Read(Piece.Input, lease.Job.Kind == JobKind.Batch ? Number : 0, 1)[0]);

    /// <summary>Something that this part leaves for the merge.</summary>
    public Piece Leave(int place, ReadOnlySpan<byte> content) => Piece.Of(Piece.Work, ((long)place * Parts) + Number, content);

    /// <summary>What every part left at one place.</summary>
    public byte[][] Gather(int place) => Read(Piece.Work, (long)place * Parts, Parts);

    public void Save(Progress progress)
    {
        if (!store.Save(lease, progress)) throw new OperationCanceledException();
    }

    // Pieces go only when the job ends.
    private byte[][] Read(string kind, long first, int count) =>
        store.Pieces(lease.Job.Id, kind, first, count) is var pieces && pieces.Count == count ? [.. pieces.Select(piece => piece.Content())] : throw new OperationCanceledException();
}
