using SirService.Core;

namespace SirService.Tables.Common;

/// <summary>The two conventions of a locale that matter to a table. The service runs without the system's culture data.</summary>
internal sealed record Locale(char DecimalMark, DateOrder? Order)
{
    private static readonly string[] CommaLanguages =
    [
        "pt",
        "es",
        "de",
        "fr",
        "it",
        "nl",
        "pl",
        "ru",
        "tr",
        "id",
        "da",
        "nb",
        "fi",
        "cs",
        "ro",
        "el",
    ];
    private static readonly string[] PointRegions = ["mx", "us", "pr", "do", "gt", "hn", "ni", "pa", "sv", "pe", "ch"];

    public static Locale? Of(string? tag) =>
        tag?.ToLowerInvariant().Split('-', '_') switch
        {
            null => null,
            ["en"] => new('.', null),
            ["en", var region] => new(
                '.',
                region == "us" ? DateOrder.Mdy
                    : region is "ca" or "ph" ? null
                    : DateOrder.Dmy
            ),
            [var language, .. var region] when CommaLanguages.Contains(language) => new(
                region.Any(PointRegions.Contains) ? '.' : ',',
                DateOrder.Dmy
            ),
            _ => throw new InvalidInputException(
                "locale",
                $"The locale {Names.Quote(tag)} is not known. Give pt-BR for a decimal comma, or en-US or en-GB for a decimal point."
            ),
        };
}
