using System.Text.Json;
using System.Text.Json.Serialization;
using SirService.Api.Hosting;
using SirService.Core;

namespace SirService.Api.Jobs.Storage;

/// <summary>How records are stored. What one release wrote, every later one must read: see docs/development.md before changing a stored type.</summary>
internal static class Records
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static byte[] ToUtf8<T>(T record) => JsonSerializer.SerializeToUtf8Bytes(record, Options);

    public static T FromUtf8<T>(byte[] json) => JsonSerializer.Deserialize<T>(json, Options)!;

    public static string ToJson<T>(T record) => JsonSerializer.Serialize(record, Options);

    public static T FromJson<T>(string json) => JsonSerializer.Deserialize<T>(json, Options)!;
}

/// <summary>How a job is cut into chunks.</summary>
internal static class JobKind
{
    /// <summary>One request in one chunk.</summary>
    public const string Whole = "whole";

    /// <summary>Some items in each chunk.</summary>
    public const string Batch = "batch";

    /// <summary>Some runs or members in each chunk, and a last chunk that waits for the others and merges them. A small ensemble is one chunk.</summary>
    public const string Sweep = "sweep",
        Ensemble = "ensemble";
}

/// <summary>A row of the table of jobs. Times are seconds since 1970 by the database's clock.</summary>
internal sealed record StoredJob
{
    public required string Id { get; init; }

    public int Format { get; init; }

    public required string Route { get; init; }

    public required string Kind { get; init; }

    /// <summary>The items or runs in a chunk.</summary>
    public int Size { get; init; }

    public required string State { get; init; }

    public int Total { get; init; }

    public int Completed { get; init; }

    public int Failed { get; init; }

    /// <summary>Of the pieces that its chunks have written, and in the end of its result.</summary>
    public long Bytes { get; init; }

    public long Created { get; init; }

    public long? Ended { get; init; }

    /// <summary>The seconds that it stays after it ends.</summary>
    public long Keep { get; init; }

    public string? Error { get; init; }
}

/// <summary>One request of a job.</summary>
/// <param name="Name">Its place, where a file was split.</param>
/// <param name="Request">Its JSON as it was sent, so that it is judged as its route would judge it.</param>
/// <param name="Series">What it takes from the uploaded file, which is not kept; null without one.</param>
/// <param name="Error">Why its rows could not be read.</param>
internal sealed record StoredItem(
    string? Name,
    string Request,
    StoredSeries[]? Series = null,
    ProblemReply? Error = null
);

internal sealed record StoredSeries(
    string? Column,
    double[] Keys,
    double?[] Values,
    bool IsDated,
    List<Warning> Warnings
);

/// <summary>A job that passed its checks and is yet to be stored.</summary>
internal sealed record PlannedJob(string Route, string Kind, int Size, int Chunks, int Total, List<Piece> Pieces);
