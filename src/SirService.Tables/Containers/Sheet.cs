namespace SirService.Tables.Containers;

/// <summary>A grid of text that can be read from its top again and again, by one reader at a time.</summary>
/// <param name="Rows">Starts a new reading.</param>
internal sealed record Sheet(Func<IEnumerable<Row>> Rows)
{
    /// <summary>Null in a format that has no named sheets.</summary>
    public string? Name { get; init; }

    /// <summary>Null where it was not stored as text.</summary>
    public string? Encoding { get; init; }

    /// <summary>Null where it was not stored as delimited text.</summary>
    public string? Separator { get; init; }
}
