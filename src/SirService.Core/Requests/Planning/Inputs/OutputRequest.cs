namespace SirService.Core;

/// <summary>What a reply holds.</summary>
public sealed record OutputRequest
{
    /// <summary>The compartments and derived values to report. Default: all compartments.</summary>
    public string[]? Series { get; init; }

    /// <summary>The flows whose people are counted in each interval.</summary>
    public string[]? Flows { get; init; }

    /// <summary>Significant digits, from 1 to 17. Default 10; 17 reads back exactly.</summary>
    public int? Precision { get; init; }
}
