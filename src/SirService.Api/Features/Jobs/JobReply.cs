using SirService.Api.Http.Errors;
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

    /// <summary>
    /// A batch has succeeded once every item was tried and at least one did; <c>failed</c> counts the others.
    /// </summary>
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
