namespace SirService.Tables.Reading.Layouts;

/// <summary>What the caller knows about a table's columns.</summary>
internal sealed record RoleHints
{
    /// <summary>The name of the column of values; null to look for it.</summary>
    public required string? Value { get; init; }

    /// <summary>The name of the column of dates; null to look for it.</summary>
    public required string? Date { get; init; }

    /// <summary>Whether an option or the title gives a year to weeks and months that have none.</summary>
    public required bool KnowsYear { get; init; }

    /// <summary>Whether several rows are expected on one date.</summary>
    public required bool DatesMayRepeat { get; init; }

    /// <summary>Columns that have another use, and so are not looked at.</summary>
    public required int[] Reserved { get; init; }
}
