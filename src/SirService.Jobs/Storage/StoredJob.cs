namespace SirService.Jobs.Storage;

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

    /// <summary>The chunks before the one that merges them. 0 unless it is one request in parts.</summary>
    public int Parts => Kind is JobKind.Listed or JobKind.Merged ? Total - 1 : 0;
}
