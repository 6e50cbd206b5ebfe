using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>
/// A series, and the stretches in which it grows exponentially. With neither segments nor count, it is one stretch.
/// </summary>
public sealed record GrowthRequest : ITakesFile
{
    /// <summary>Counts or totals. Leave it out when uploading a file.</summary>
    public SeriesRequest? Series { get; init; }

    /// <summary>The stretches to fit. Give these or <c>count</c>.</summary>
    public SegmentRequest[]? Segments { get; init; }

    /// <summary>How many stretches to find. Neighbours share the entry at their break.</summary>
    public int? Count { get; init; }
}

/// <summary>A stretch of a series.</summary>
public sealed record SegmentRequest
{
    /// <summary>Its first entry, counted from 0.</summary>
    [Required]
    public int? StartIndex { get; init; }

    /// <summary>Its last entry, included.</summary>
    [Required]
    public int? EndIndex { get; init; }
}
