using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>
/// The quantiles of a sample that exists only in parts. Each part keeps its quantiles at fixed knots, and the whole is
/// the mixture of the parts, each taken as linear between them.
/// </summary>
internal static class QuantileMerger
{
    // Stored parts depend on it.
    private const int Gaps = 320;

    /// <summary>Evenly spaced in arcsin(sqrt(p)), so they are closest in the tails, where quantiles change fastest.</summary>
    public static double[] Knots { get; } =
    [.. Enumerable.Range(0, Gaps + 1).Select(knot => (1 - double.CosPi((double)knot / Gaps)) / 2)];

    /// <summary>
    /// How far the share of the sample below a merged quantile can be from its level. In each part that share is known to
    /// within one gap between knots, and one member.
    /// </summary>
    public static double RankError(int parts, int members) => (Math.PI / (2 * Gaps)) + ((double)parts / members);

    /// <summary>Merges one row of tables taken at <see cref="Knots"/>, and returns the size of its whole sample.</summary>
    public static int Merge(QuantileTable[] parts, int row, double[] levels, Span<double> quantiles)
    {
        var filled = Array.FindAll(parts, part => part.Counts[row] > 0);
        int total = filled.Sum(part => part.Counts[row]);
        for (int i = 0; i < levels.Length; i++)
            quantiles[i] = total == 0 ? double.NaN : Quantile(filled, row, levels[i], total);
        return total;
    }

    private static double Quantile(QuantileTable[] parts, int row, double level, int total)
    {
        bool IsReached(double value)
        {
            double below = 0;
            foreach (var part in parts)
                below += part.Counts[row] * ShareUpTo(part.Row(row), value);
            return below >= level * total;
        }

        int knot = Math.Min(LastUpTo(Knots, level), Gaps - 1);
        double low = parts.Min(part => part.Row(row)[knot]),
            high = parts.Max(part => part.Row(row)[knot + 1]);
        return level == 1 ? high
            : IsReached(low) ? low
            : Bisection.First(low, high, IsReached);
    }

    private static double ShareUpTo(ReadOnlySpan<double> atKnots, double value) =>
        LastUpTo(atKnots, value) switch
        {
            < 0 => 0,
            Gaps => 1,
            var k => Knots[k] + ((Knots[k + 1] - Knots[k]) * (value - atKnots[k]) / (atKnots[k + 1] - atKnots[k])),
        };

    // BinarySearch would stop at any one of equal values.
    private static int LastUpTo(ReadOnlySpan<double> ascending, double value)
    {
        int low = -1,
            high = ascending.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = ascending[middle] <= value ? (middle, high) : (low, middle);
        }

        return low;
    }
}
