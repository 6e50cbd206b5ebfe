using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;

namespace SirService.Api.Features.Jobs;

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
