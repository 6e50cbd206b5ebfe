using System.Text.Json.Serialization;
using SirService.Api.Json;
using SirService.Core;
using SirService.Core.Ensembles;

namespace SirService.Api.Simulate;

/// <summary>The members that could not be computed.</summary>
/// <param name="Count">How many there are.</param>
/// <param name="First">The first ten at most.</param>
internal sealed record FailuresReply(int Count, IReadOnlyList<FailureReply> First)
{
    /// <exception cref="NotComputableException">Every member failed.</exception>
    public static FailuresReply From(Batch batch, Func<int, Dictionary<string, double>> valuesOf)
    {
        int count = batch.Failures.Count(failure => failure is not null);
        if (count == batch.Failures.Length && batch.Failures[0] is { } first) throw new NotComputableException(first.Failure, first.Time, $"Every run fails. The first: {first.Message}");
        return new(count, count == 0 ? [] : [.. batch.Failures.Index().Where(member => member.Item is not null).Take(10)
            .Select(member => new FailureReply { Parameters = valuesOf(member.Index), Cause = member.Item!.Failure, Detail = member.Item.Message })]);
    }

    public Warning[] Warn(int of, string consequence) => Count == 0 ? [] : [new("members-failed", $"{Count} of {of} runs failed and {consequence}. The first: {First[0].Detail}")];
}

/// <summary>A member that could not be computed.</summary>
internal sealed record FailureReply
{
    /// <summary>The values drawn for it, each in its own unit.</summary>
    [JsonConverter(typeof(ExactValuesConverter))]
    public required Dictionary<string, double> Parameters { get; init; }

    /// <summary>The kind of failure.</summary>
    public required Failure Cause { get; init; }

    /// <summary>Its time and cause.</summary>
    public required string Detail { get; init; }
}
