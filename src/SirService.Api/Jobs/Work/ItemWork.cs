using SirService.Api.Caching;
using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Api.Json;

namespace SirService.Api.Jobs.Work;

/// <summary>Requests that are each computed in one piece. They pass the cache by, so that a night's batch does not empty it.</summary>
internal sealed class ItemWork(Chunk chunk, JobRoutes routes, Func<Exception, ProblemReply> describe)
{
    public Progress Whole() => new([Piece.Of(Piece.Head, 0, Compute(chunk.Items()[0]).Body.Span)]);

    /// <summary>Records each item but the last, which it returns.</summary>
    public Progress Batch()
    {
        var (items, lease) = (chunk.Items(), chunk.Lease);
        for (int i = lease.Done; ; i++)
        {
            int index = (lease.Number * lease.Job.Size) + i;
            var (result, error) = chunk.IsDeadly && i == lease.Done ? (null, Chunk.Crashed) : Try(items[i]);
            var row = ReplyJson.Write(
                new ItemReply
                {
                    Index = index,
                    Name = items[i].Name,
                    Error = error,
                    Result = result is null ? null : new(result.Body),
                },
                ReplyJson.FullPrecision
            );
            var step = new Progress(
                [Piece.Of(Piece.Row, index, row.Body.Span)],
                error is null ? 1 : 0,
                error is null ? 0 : 1,
                IsLast: i == items.Length - 1
            );
            row.LetGo();
            result?.LetGo();
            if (step.IsLast)
                return step;
            chunk.Record(step);
        }
    }

    private StoredReply Compute(StoredItem item)
    {
        var budget = chunk.NewBudget();
        budget.Check();
        return routes.Prepare(chunk.Lease.Job.Route, item.Request, StoredFile.Of(item)).Run(chunk.Workers, budget);
    }

    private (StoredReply? Result, ProblemReply? Error) Try(StoredItem item)
    {
        try
        {
            return item.Error is null ? (Compute(item), null) : (null, item.Error);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return (null, describe(failure));
        }
    }
}
