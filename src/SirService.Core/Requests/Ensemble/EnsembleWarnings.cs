namespace SirService.Core.Requests.Ensemble;

internal static class EnsembleWarnings
{
    public static Warning DrawsTruncated(string parameter, double shareOutside, Phrase range) =>
        new(
            "draws-truncated",
            $"{100 * shareOutside:G3}% of the distribution of {parameter} lies outside its range ({range}). "
                + $"Draws come from the rest, which shifts their mean."
        );
}
