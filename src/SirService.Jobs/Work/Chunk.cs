using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Work;

/// <summary>A claimed chunk, with all that it takes to compute it.</summary>
/// <param name="lease">The claim.</param>
/// <param name="store">Where its input lies and its progress goes.</param>
/// <param name="settings">What it may use.</param>
/// <param name="lost">Fires when the job is cancelled, or the chunk taken back.</param>
internal sealed class Chunk(Lease lease, ChunkStore store, JobSettings settings, CancellationToken lost)
{
    // The last two of these happen with no other chunk in the process, so the fault is surely this one's.
    private const int MostCrashes = 5;

    // Bounds the memory of a fast batch between two saves.
    private const int MostUnsavedBytes = 8 << 20;

    private readonly Lock saving = new();
    private Progress? unsaved;
    private StoredItem[]? items;

    public static NotComputableException Crashed =>
        new(
            Failure.TooLarge,
            null,
            $"{MostCrashes} workers in a row stopped while computing this, so it was given up. "
                + $"It may need more memory than they have, or their database more room."
        );

    public Lease Lease => lease;

    public int Number => lease.Number;

    public Workers Workers { get; } = new(settings.Threads ?? Environment.ProcessorCount);

    /// <summary>That of its warnings and errors. It is known once its items have been read.</summary>
    public Language Language { get; set; } = Language.English;

    /// <summary>Whether its next step keeps killing its workers.</summary>
    public bool IsDeadly => lease.Crashes >= MostCrashes;

    /// <summary>Of a request in parts: the chunks before the one that merges them.</summary>
    public int Parts => lease.Job.Parts;

    public StoredItem[] Items()
    {
        // All parts of one request share one input.
        int input = lease.Job.Kind == JobKind.Batch ? Number : 0;
        return items ??= Records.FromUtf8<StoredItem[]>(Read(Piece.Input, input, count: 1)[0]);
    }

    /// <summary>
    /// Something that this part leaves for the merge. Each part numbers what it leaves alike, by places.
    /// </summary>
    public Piece Leave(int place, ReadOnlySpan<byte> content) =>
        Piece.Of(Piece.Work, FirstPieceAt(place) + Number, content);

    /// <summary>What every part left at one place.</summary>
    public byte[][] Gather(int place) => Read(Piece.Work, FirstPieceAt(place), Parts);

    /// <summary>Keeps its job from the workers of releases that know no marks.</summary>
    public void RequireMarks() => store.RequireMarks(lease.Job.Id);

    /// <summary>The parts that were stored with another mark than this, or with none.</summary>
    public int[] PartsWithout(byte[] mark)
    {
        var marks = store.Pieces(lease.Job.Id, Piece.Mark, first: 0, Parts);
        var alike = marks.Where(each => each.Content().SequenceEqual(mark)).Select(each => (int)each.Number);
        return [.. Enumerable.Range(0, Parts).Except(alike)];
    }

    /// <summary>Computes a part again under the lease of this merge, and stores it in place of the old.</summary>
    /// <exception cref="OperationCanceledException">The lease was lost.</exception>
    public void Redo(int part, Func<Chunk, Progress> compute)
    {
        var asPart = new Chunk(lease with { Number = part }, store, settings, lost) { items = Items() };
        if (!store.ReplacePart(lease, part, compute(asPart)))
            throw new OperationCanceledException();
    }

    /// <summary>For a step that starts now.</summary>
    public Budget NewBudget() => settings.NewBudget(lost);

    /// <summary>Small steps gather until the next <see cref="Save"/>.</summary>
    /// <exception cref="OperationCanceledException">The lease was lost.</exception>
    public void Record(Progress step)
    {
        lock (saving)
        {
            unsaved = unsaved?.Then(step) ?? step;

            // After a crash each step is saved alone, so that a further crash is counted against the right one.
            bool mustSaveNow = step.IsLast || lease.Crashes > 0 || unsaved.Bytes > MostUnsavedBytes;
            if (mustSaveNow && !Save())
                throw new OperationCanceledException();
        }
    }

    /// <summary>False where the lease was lost.</summary>
    public bool Save()
    {
        lock (saving)
        {
            // Saving may end the job with an error.
            using var scope = Language.Use();
            if (unsaved is not null && !store.Save(lease, unsaved))
                return false;

            unsaved = null;
            return true;
        }
    }

    private long FirstPieceAt(int place) => (long)place * Parts;

    private byte[][] Read(string kind, long first, int count)
    {
        var pieces = store.Pieces(lease.Job.Id, kind, first, count);
        bool hasJobEnded = pieces.Count != count;
        if (hasJobEnded)
            throw new OperationCanceledException();

        return [.. pieces.Select(piece => piece.Content())];
    }
}
