namespace SirService.Core.Ensembles;

/// <summary>What the members of one baseline or scenario show, apart from quantiles.</summary>
/// <param name="Tally">How their runs went.</param>
/// <param name="Exceeding">For each threshold, the members that exceed it.</param>
/// <param name="DiedOut">The members whose infection ended in a minor outbreak.</param>
/// <param name="Means">Of each outcome, then of its difference from the baseline.</param>
/// <param name="Counts">The members that each mean is taken over.</param>
/// <param name="Correlations">By outcome, then by uncertain parameter.</param>
internal sealed record Figures(
    Tally Tally,
    int[] Exceeding,
    int DiedOut,
    double[] Means,
    int[] Counts,
    double[][] Correlations
)
{
    /// <summary>Counts and means are those of the whole. Correlations are the mean of the parts' own.</summary>
    public static Figures Merge(IReadOnlyList<Figures> parts)
    {
        double Mean(Func<Figures, double> value, Func<Figures, int> weight)
        {
            var known = parts.Where(part => double.IsFinite(value(part))).ToList();
            return known.Sum(part => value(part) * weight(part)) / known.Sum(weight);
        }

        var first = parts[0];
        return new(
            Tally.Sum([.. parts.Select(part => part.Tally)]),
            [.. first.Exceeding.Select((_, i) => parts.Sum(part => part.Exceeding[i]))],
            parts.Sum(part => part.DiedOut),
            [.. first.Means.Select((_, i) => Mean(part => part.Means[i], part => part.Counts[i]))],
            [.. first.Counts.Select((_, i) => parts.Sum(part => part.Counts[i]))],
            [
                .. first.Correlations.Select(
                    (inputs, i) =>
                        inputs
                            .Select(
                                (_, k) =>
                                    Math.Round(Mean(part => part.Correlations[i][k], part => part.Counts[i]), 6) + 0.0
                            )
                            .ToArray()
                ),
            ]
        );
    }
}
