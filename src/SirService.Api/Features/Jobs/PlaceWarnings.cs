using SirService.Core;

namespace SirService.Api.Features.Jobs;

/// <summary>What is worth knowing about one place of a file that was split.</summary>
internal static class PlaceWarnings
{
    public static Warning EndsApart(Phrase ownEnd, Phrase usualEnd) =>
        new(
            "ends-apart",
            $"This place's rows end at {ownEnd}, and most at {usualEnd}. "
                + $"Its result is for other dates than theirs."
        );

    public static Warning Unnamed() =>
        new(
            "unnamed-place",
            $"These rows leave the column of places empty. "
                + $"They may be a total of the others, or cases of no known place."
        );
}
