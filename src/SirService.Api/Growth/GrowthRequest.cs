using System.ComponentModel.DataAnnotations;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Growth;

/// <summary>A series, and the stretches in which it grows exponentially. With neither segments nor count, it is one stretch.</summary>
internal sealed record GrowthRequest : ITakesFile
{
    /// <summary>Counts or totals. Leave it out when uploading a file.</summary>
    public SeriesRequest? Series { get; init; }

    /// <summary>The stretches to fit. Give these or <c>count</c>.</summary>
    public SegmentRequest[]? Segments { get; init; }

    /// <summary>How many stretches to find. Neighbours share the entry at their break.</summary>
    public int? Count { get; init; }
}

/// <summary>A stretch of a series.</summary>
internal sealed record SegmentRequest
{
    /// <summary>Its first entry, counted from 0.</summary>
    [Required]
    public int? StartIndex { get; init; }

    /// <summary>Its last entry, included.</summary>
    [Required]
    public int? EndIndex { get; init; }
}

internal sealed class GrowthValidator : RequestValidator<GrowthRequest>
{
    public GrowthValidator(Limits limits)
    {
        RuleFor(request => request.Series!).SetValidator(new SeriesValidator<SeriesRequest>(limits));
        Refuse(request => request.Count, request => request.Segments is not null, "Give segments or count, not both.");
        Refuse(
            request => request.Segments,
            request => request.Segments!.Length == 0,
            "Give at least one segment, or leave the field out."
        );
        Between(request => request.Count, 1, 50);
        Each(request => request.Segments, new SegmentValidator(), 1000);
    }
}

internal sealed class SegmentValidator : RequestValidator<SegmentRequest>
{
    public SegmentValidator()
    {
        Require(segment => segment.StartIndex, "Give the index of the first entry, counted from 0.");
        Require(segment => segment.EndIndex, "Give the index of the last entry.");
        Between(segment => segment.StartIndex, 0, int.MaxValue);
        Refuse(
            segment => segment.EndIndex,
            segment => segment.EndIndex <= segment.StartIndex,
            "endIndex must be above startIndex."
        );
    }
}
