namespace SirService.Jobs.Storage;

/// <summary>How a job is cut into chunks. The values are stored, so they keep their spelling.</summary>
internal static class JobKind
{
    /// <summary>One request in one chunk.</summary>
    public const string Whole = "whole";

    /// <summary>Some items in each chunk.</summary>
    public const string Batch = "batch";

    /// <summary>
    /// Each chunk writes a stretch of the reply's list. The last waits for the others, and writes its head.
    /// </summary>
    public const string Listed = "sweep";

    /// <summary>Each chunk computes a share. The last waits for the others, and merges them into the reply.</summary>
    public const string Merged = "ensemble";
}
