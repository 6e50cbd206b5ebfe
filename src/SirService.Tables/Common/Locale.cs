using SirService.Core;

namespace SirService.Tables.Common;

/// <summary>
/// The two conventions of a locale that matter to a table. The service runs without the system's culture data.
/// </summary>
/// <param name="DecimalMark">A point or a comma.</param>
/// <param name="Order">Null where more than one order is usual.</param>
internal sealed record Locale(char DecimalMark, DateOrder? Order)
{
    private static readonly string[] CommaLanguages = "pt es de fr it nl pl ru tr id da nb fi cs ro el".Split(' ');

    // These write a decimal point, although their language elsewhere has a comma.
    private static readonly string[] PointRegions = ["mx", "us", "pr", "do", "gt", "hn", "ni", "pa", "sv", "pe", "ch"];

    /// <summary>For a tag such as pt-BR; null where none is given.</summary>
    /// <exception cref="InvalidInputException">The tag is not known.</exception>
    public static Locale? Of(string? tag)
    {
        if (tag is null)
            return null;

        string[] parts = tag.ToLowerInvariant().Split('-', '_');
        string language = parts[0];
        string[] regions = parts[1..];
        if (language == "en" && regions.Length <= 1)
            return new('.', EnglishOrder(regions.FirstOrDefault()));
        if (CommaLanguages.Contains(language))
            return new(regions.Any(PointRegions.Contains) ? '.' : ',', DateOrder.Dmy);

        throw new InvalidInputException(
            "locale",
            $"The locale {Names.Quote(tag)} is not known. "
                + $"Give pt-BR for a decimal comma, or en-US or en-GB for a decimal point."
        );
    }

    private static DateOrder? EnglishOrder(string? region) =>
        region switch
        {
            null or "ca" or "ph" => null,
            "us" => DateOrder.Mdy,
            _ => DateOrder.Dmy,
        };
}
