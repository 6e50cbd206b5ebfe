using SirService.Api.Caching;
using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Api.Json;

namespace SirService.Api.Jobs.Work;

/// <summary>Requests that are each computed in one piece. They pass the cache by, so that a night's batch does not empty it.</summary>
internal sealed class ItemWork(Chunk chunk, JobRoutes routes, Func<Exception, ProblemReply> describe)
{
    private const int SaveAfterMilliseconds = 1000, SaveAfterBytes = 8 << 20;

    public Progress Whole() => new([Piece.Of(Piece.Head, 0, Compute(chunk.Items()[0]).Body.Span)]);

    /// <summary>Saves as it goes, and returns the rest.</summary>
    public Progress Batch()
    {
        var (items, lease) = (chunk.Items(), chunk.Lease);
        var (rows, failed, saveAt) = (new List<Piece>(), 0, Environment.TickCount64 + SaveAfterMilliseconds);
        for (int i = lease.Done; ; i++)
        {
            int index = (lease.Number * lease.Job.Size) + i;
            var (result, error) = chunk.IsDeadly && i == lease.Done ? (null, Chunk.Crashed) : Try(items[i]);
            var row = ReplyJson.Write(new ItemReply { Index = index, Name = items[i].Name, Error = error, Result = result is null ? null : new(result.Body) }, ReplyJson.FullPrecision);
            rows.Add(Piece.Of(Piece.Row, index, row.Body.Span));
            row.LetGo();
            result?.LetGo();
            failed += error is null ? 0 : 1;

            var progress = new Progress(rows, rows.Count - failed, failed, IsLast: i == items.Length - 1);
            if (progress.IsLast) return progress;

            // After a crash every item is saved, so that a further one is laid at the right item's door.
            if (lease.Crashes == 0 && Environment.TickCount64 < saveAt && rows.Sum(piece => piece.Body.Length) < SaveAfterBytes) continue;
            chunk.Save(progress);
            (rows, failed, saveAt) = ([], 0, Environment.TickCount64 + SaveAfterMilliseconds);
        }
    }

    private StoredReply Compute(StoredItem item) => routes.Prepare(chunk.Lease.Job.Route, item.Request, StoredFile.Of(item)).Run(chunk.Workers, chunk.Budget);

    private (StoredReply? Result, ProblemReply? Error) Try(StoredItem item)
    {
        try
        {
            chunk.Budget.Check();
            return item.Error is null ? (Compute(item), null) : (null, item.Error);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return (null, describe(failure));
        }
    }
}
