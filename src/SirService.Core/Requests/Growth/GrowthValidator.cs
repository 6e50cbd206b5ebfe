using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Growth;

internal sealed class GrowthValidator : RequestValidator<GrowthRequest>
{
    // Each stretch to find costs a pass over all pairs of entries; a given one, only a pass over its own.
    private const int MostFound = 50;
    private const int MostGiven = 1000;

    public GrowthValidator(Limits limits)
    {
        Nested(request => request.Series, new SeriesValidator<SeriesRequest>(limits));
        Refuse(request => request.Count, request => request.Segments is not null, $"Give segments or count, not both.");
        Refuse(
            request => request.Segments,
            request => request.Segments is [],
            $"Give at least one segment, or leave the field out."
        );
        Between(request => request.Count, 1, MostFound);
        Each(request => request.Segments, new SegmentValidator(), MostGiven);
    }

    private sealed class SegmentValidator : RequestValidator<SegmentRequest>
    {
        public SegmentValidator()
        {
            Require(segment => segment.StartIndex, $"Give the index of the first entry, counted from 0.");
            Require(segment => segment.EndIndex, $"Give the index of the last entry.");
            Between(segment => segment.StartIndex, 0, int.MaxValue);
            Refuse(
                segment => segment.EndIndex,
                segment => segment.StartIndex is { } start && segment.EndIndex <= start,
                $"endIndex must be above startIndex."
            );
        }
    }
}
