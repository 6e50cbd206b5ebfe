using SirService.Core.Ensembles;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>The members that could not be computed.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="First">The first ten at most.</param>
public sealed record FailuresReply(int Count, IReadOnlyList<FailureReply> First)
{
    /// <exception cref="NotComputableException">Every member failed.</exception>
    internal static FailuresReply From(Tally tally, Overlay overlay) =>
        tally.Failed == tally.Runs && tally.FirstFailures[0] is var first
            ? throw new NotComputableException(first.Cause, first.Time, $"Every run fails. The first: {first.Message}")
            : new(tally.Failed, Array.ConvertAll(tally.FirstFailures, each => new FailureReply
                {
                    Parameters = overlay.Named(each.Values),
                    Cause = each.Cause,
                    Detail = each.Message,
                }));

    internal Warning[] Warn(int of, string consequence) =>
        Count == 0
            ? []
            : [new("members-failed", $"{Count} of {of} runs failed and {consequence}. The first: {First[0].Detail}")];
}

/// <summary>A member that could not be computed.</summary>
public sealed record FailureReply
{
    /// <summary>The values drawn for it, each in its own unit.</summary>
    [ExactValues]
    public required Dictionary<string, double> Parameters { get; init; }

    /// <summary>The kind of failure.</summary>
    public required Failure Cause { get; init; }

    /// <summary>Its time and cause.</summary>
    public required string Detail { get; init; }
}
