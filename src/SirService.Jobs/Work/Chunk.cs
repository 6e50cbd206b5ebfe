using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Work;

/// <summary>A claimed chunk, with all that it takes to compute it.</summary>
internal sealed class Chunk(Lease lease, ChunkStore store, JobSettings settings, CancellationToken lost)
{
    private const int MostCrashes = 5,
        MostUnsavedBytes = 8 << 20;

    private readonly Lock saving = new();
    private Progress? unsaved;

    public static NotComputableException Crashed =>
        new(
            Failure.TooLarge,
            null,
            $"{MostCrashes} workers in a row stopped while computing this, so it was given up. It may need more memory than they have, or their database more room."
        );

    public Lease Lease => lease;

    public int Number => lease.Number;

    public Workers Workers { get; } = new(settings.Threads ?? Environment.ProcessorCount);

    /// <summary>Whether its next step keeps killing its workers.</summary>
    public bool IsDeadly => lease.Crashes >= MostCrashes;

    /// <summary>Of a request in parts: the chunks before the one that merges them.</summary>
    public int Parts => lease.Job.Total - 1;

    public StoredItem[] Items() =>
        Records.FromUtf8<StoredItem[]>(Read(Piece.Input, lease.Job.Kind == JobKind.Batch ? Number : 0, 1)[0]);

    /// <summary>Something that this part leaves for the merge.</summary>
    public Piece Leave(int place, ReadOnlySpan<byte> content) =>
        Piece.Of(Piece.Work, ((long)place * Parts) + Number, content);

    /// <summary>What every part left at one place.</summary>
    public byte[][] Gather(int place) => Read(Piece.Work, (long)place * Parts, Parts);

    /// <summary>For a step that starts now.</summary>
    public Budget NewBudget() => new(settings.StepMinutes is { } minutes ? TimeSpan.FromMinutes(minutes) : null, lost);

    /// <summary>Small steps gather until the next <see cref="Save"/>. After a crash none does, so that a further one is laid at the right step's door.</summary>
    public void Record(Progress step)
    {
        lock (saving)
        {
            unsaved = unsaved is null
                ? step
                : step with
                {
                    Pieces = [.. unsaved.Pieces, .. step.Pieces],
                    Completed = unsaved.Completed + step.Completed,
                    Failed = unsaved.Failed + step.Failed,
                };
            if (
                (
                    step.IsLast
                    || lease.Crashes > 0
                    || unsaved.Pieces.Sum(piece => (long)piece.Body.Length) > MostUnsavedBytes
                ) && !Save()
            )
                throw new OperationCanceledException();
        }
    }

    /// <summary>False where the lease was lost.</summary>
    public bool Save()
    {
        lock (saving)
        {
            if (unsaved is not null && store.Save(lease, unsaved))
                unsaved = null;
            return unsaved is null;
        }
    }

    // Pieces go only when the job ends.
    private byte[][] Read(string kind, long first, int count) =>
        store.Pieces(lease.Job.Id, kind, first, count) is var pieces && pieces.Count == count
            ? [.. pieces.Select(piece => piece.Content())]
            : throw new OperationCanceledException();
}
