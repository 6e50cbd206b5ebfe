using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

internal enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>How far a job has come.</summary>
internal sealed record JobReply
{
    /// <summary>Its name under /jobs.</summary>
    public required string Id { get; init; }

    /// <summary>The route that computes it.</summary>
    public required string Route { get; init; }

    /// <summary>A batch has succeeded once every item was tried and at least one did; <c>failed</c> counts the others.</summary>
    public required JobState State { get; init; }

    /// <summary>The steps that succeeded.</summary>
    public required int Completed { get; init; }

    /// <summary>The steps that failed.</summary>
    public required int Failed { get; init; }

    /// <summary>Its steps: the items of a batch, or the parts into which one request was cut.</summary>
    public required int Total { get; init; }

    /// <summary>When it was accepted.</summary>
    public required DateTime Created { get; init; }

    /// <summary>When it and its result are removed; null until it ends.</summary>
    public required DateTime? Expires { get; init; }

    /// <summary>Why the job as a whole failed; otherwise null.</summary>
    public required ProblemReply? Error { get; init; }

    public static JobReply From(StoredJob job) =>
        new()
        {
            Id = job.Id,
            Route = job.Route,
            State = Enum.Parse<JobState>(job.State, ignoreCase: true),
            Completed = job.Completed,
            Failed = job.Failed,
            Total = job.Total,
            Created = DateTime.UnixEpoch.AddSeconds(job.Created),
            Expires = job.Ended is { } ended ? DateTime.UnixEpoch.AddSeconds(ended + job.Keep) : null,
            Error = job.Error is null ? null : Records.FromJson<ProblemReply>(job.Error),
        };
}

/// <summary>The result of a batch. That of one request is its route's own reply.</summary>
/// <param name="State">How the job ended.</param>
/// <param name="Completed">The items that succeeded.</param>
/// <param name="Failed">The items that failed.</param>
/// <param name="Total">The items that were sent. A job that was cut short has fewer.</param>
/// <param name="Items">In the order of the requests, or of the places in the file.</param>
internal sealed record BatchReply(JobState State, int Completed, int Failed, int Total, IReadOnlyList<ItemReply> Items);

/// <summary>One item of a batch.</summary>
internal sealed record ItemReply
{
    /// <summary>Its place in the batch, counted from 0.</summary>
    public required int Index { get; init; }

    /// <summary>With <c>each</c>: its value of the column; otherwise null.</summary>
    public required string? Name { get; init; }

    /// <summary>What its route would have refused it with; null where it succeeded.</summary>
    public required ProblemReply? Error { get; init; }

    /// <summary>Its route's reply; null where it failed.</summary>
    public required RawJson? Result { get; init; }
}
