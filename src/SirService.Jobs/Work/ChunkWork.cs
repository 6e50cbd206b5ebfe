using System.Text.Json;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Work;

/// <summary>Computes a chunk of any kind of job, and turns a failure into that of its item or of its job.</summary>
internal sealed class ChunkWork(IJobWork work, IJobErrors errors)
{
    /// <summary>Returns the chunk's last step. Those before it are recorded as they end.</summary>
    public Progress Compute(Chunk chunk)
    {
        string kind = chunk.Lease.Job.Kind;
        try
        {
            chunk.Language = work.LanguageOf(chunk.Items()[0]);
            using var scope = chunk.Language.Use();
            if (kind == JobKind.Batch)
                return ComputeBatch(chunk);
            if (chunk.IsDeadly)
                return Progress.Fatal(errors.Describe(Chunk.Crashed));
            if (kind == JobKind.Whole)
                return Progress.Done(Piece.Of(Piece.Head, 0, Answer(chunk, chunk.Items()[0])));
            return chunk.Parts == 0 ? work.RunPart(chunk) : ComputeInParts(chunk);
        }
        catch (Exception failure) when (failure is not OperationCanceledException && !JobDatabase.IsOutage(failure))
        {
            using var scope = chunk.Language.Use();
            return Progress.Fatal(errors.Describe(failure));
        }
    }

    private Progress ComputeInParts(Chunk chunk)
    {
        chunk.RequireMarks();
        if (chunk.Number < chunk.Parts)
            return ComputePart(chunk);

        // Back in the queue, such a part could go to a worker of the other engine again and again.
        foreach (int part in chunk.PartsWithout(work.EngineMark))
            chunk.Redo(part, ComputePart);
        return work.RunPart(chunk);
    }

    private Progress ComputePart(Chunk chunk)
    {
        var part = work.RunPart(chunk);
        var mark = Piece.Of(Piece.Mark, chunk.Number, work.EngineMark);
        return part with { Pieces = [.. part.Pieces, mark] };
    }

    private Progress ComputeBatch(Chunk chunk)
    {
        var items = chunk.Items();
        int last = items.Length - 1;
        for (int position = chunk.Lease.Done; position < last; position++)
            chunk.Record(ComputeItem(chunk, items[position], position) with { IsLast = false });
        return ComputeItem(chunk, items[last], last);
    }

    private Progress ComputeItem(Chunk chunk, StoredItem item, int position)
    {
        var outcome = Attempt(chunk, item, position);
        var row = Piece.Of(Piece.Row, outcome.Index, work.WriteRow(outcome));
        return outcome.Error is null ? Progress.Done(row) : new([row], Completed: 0, Failed: 1);
    }

    private ItemOutcome Attempt(Chunk chunk, StoredItem item, int position)
    {
        int index = (chunk.Number * chunk.Lease.Job.Size) + position;
        ItemOutcome Failed(JsonElement error) => new(index, item.Name, Reply: null, error);

        // The crashes were counted against the first item that is not saved.
        if (chunk.IsDeadly && position == chunk.Lease.Done)
            return Failed(errors.Describe(Chunk.Crashed));
        if (item.Error is { } unreadable)
            return Failed(unreadable);

        try
        {
            return new(index, item.Name, Answer(chunk, item), Error: null);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Failed(errors.Describe(failure));
        }
    }

    private byte[] Answer(Chunk chunk, StoredItem item)
    {
        var budget = chunk.NewBudget();
        budget.Check();
        return work.Answer(chunk.Lease.Job.Route, item, chunk.Workers, budget);
    }
}
