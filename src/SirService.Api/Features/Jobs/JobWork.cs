using SirService.Api.Http.Caching;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;
using SirService.Api.Http.Languages;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Features.Jobs;

/// <summary>
/// Lets jobs run the service's operations, each checked exactly as its route checks it. They pass the cache by, so that
/// a night's batch does not empty it.
/// </summary>
internal sealed class JobWork : IJobWork
{
    private readonly OperationSet operations;
    private readonly RequestRules forWholeRequests;
    private readonly RequestRules forRequestsInParts;

    public JobWork(OperationSet operations, RequestRules rules, JobSettings settings)
    {
        this.operations = operations;

        // All chunks of a process together hold as much as one request may.
        var limits = rules.Limits with { EnsembleBytes = rules.Limits.EnsembleBytes / settings.Concurrency };
        forWholeRequests = rules.With(limits);

        // A request that has a job to itself may have a job's members.
        forRequestsInParts = rules.With(limits with { Members = limits.JobMembers });
    }

    public byte[] EngineMark { get; } = BitConverter.GetBytes(BuildMark.Value.Value);

    /// <exception cref="InvalidInputException">Its route would refuse it.</exception>
    public Computation Prepare(Operation operation, string request, ISeriesFile? file)
    {
        if (file is not null && !operation.TakesFile)
            throw new InvalidInputException(
                "file",
                $"Only {RouteList.And(operations.Where(each => each.TakesFile))} take a file."
            );

        return operation.Prepare(new JsonText(request), new RequestContext(forWholeRequests, file));
    }

    /// <exception cref="InvalidInputException">It is wrong, or too large even in parts.</exception>
    public JobCut Cut(ISplitter splitter, string request) =>
        splitter.Cut(new JsonText(request), new RequestContext(forRequestsInParts));

    public Language LanguageOf(StoredItem item) => LanguageChoice.OfTag(item.Language);

    public byte[] Answer(string route, StoredItem item, Workers workers, Budget budget)
    {
        var computation = Prepare(operations[route], item.Request, StoredFile.Of(item));
        return computation.Run(workers, budget).TakeBody();
    }

    public Progress RunPart(Chunk chunk)
    {
        var splitter = operations[chunk.Lease.Job.Route].Splitter!;
        var request = new JsonText(chunk.Items()[0].Request);
        return splitter.Run(chunk, request, new RequestContext(forRequestsInParts));
    }

    public byte[] WriteRow(ItemOutcome outcome)
    {
        var row = new ItemReply
        {
            Index = outcome.Index,
            Name = outcome.Name,
            Error = outcome.Error is { } error ? Records.FromJson<ProblemReply>(error.GetRawText()) : null,
            Result = outcome.Reply is null ? null : new RawJson(outcome.Reply),
        };
        return ReplyJson.ToBytes(row, Digits.Full);
    }
}
