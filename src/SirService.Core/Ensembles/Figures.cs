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
    /// <summary>The infections from which an outbreak is not minor. Null where no outbreak can die out.</summary>
    public double? MajorOutbreak { get; init; }

    /// <summary>
    /// The quantiles of <see cref="Ensembles.Passages"/>. Null without thresholds, and in a merge until they are
    /// merged too.
    /// </summary>
    public QuantileTable? Passages { get; init; }

    /// <summary>Counts and means are those of the whole. Correlations are the mean of the parts' own.</summary>
    public static Figures Merge(IReadOnlyList<Figures> parts)
    {
        var first = parts[0];
        return new(
            Tally.Sum([.. parts.Select(part => part.Tally)]),
            Exceeding: Tabulate(first.Exceeding.Length, threshold => parts.Sum(part => part.Exceeding[threshold])),
            DiedOut: parts.Sum(part => part.DiedOut),
            Means: Tabulate(first.Means.Length, outcome => WeightedMean(parts, outcome, part => part.Means[outcome])),
            Counts: Tabulate(first.Counts.Length, outcome => parts.Sum(part => part.Counts[outcome])),
            Correlations: Tabulate(first.Correlations.Length, outcome => MeanCorrelations(parts, outcome))
        )
        {
            MajorOutbreak = first.MajorOutbreak,
        };
    }

    private static double[] MeanCorrelations(IReadOnlyList<Figures> parts, int outcome)
    {
        double MeanCorrelation(int parameter)
        {
            double mean = WeightedMean(parts, outcome, part => part.Correlations[outcome][parameter]);
            return PartialRankCorrelation.Rounded(mean);
        }

        return Tabulate(parts[0].Correlations[outcome].Length, MeanCorrelation);
    }

    // Over the parts that have the figure, each weighted by its members with that outcome.
    private static double WeightedMean(IReadOnlyList<Figures> parts, int outcome, Func<Figures, double> figure)
    {
        var known = parts.Where(part => double.IsFinite(figure(part))).ToList();
        double weightedSum = known.Sum(part => figure(part) * part.Counts[outcome]);
        return weightedSum / known.Sum(part => part.Counts[outcome]);
    }

    private static T[] Tabulate<T>(int count, Func<int, T> entry) => [.. Enumerable.Range(0, count).Select(entry)];
}
