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

    // The gaps at the median are just under this.
    private const double WidestGap = Math.PI / (2 * Gaps);

    /// <summary>
    /// Evenly spaced in arcsin(sqrt(p)), so they are closest in the tails, where quantiles change fastest.
    /// </summary>
    public static double[] Knots { get; } = [.. Enumerable.Range(0, Gaps + 1).Select(LevelOfKnot)];

    /// <summary>
    /// How far the share of the sample below a merged quantile can be from its level. In each part that share is
    /// known to within one gap between knots, and one member.
    /// </summary>
    public static double RankError(int parts, int members) => WidestGap + ((double)parts / members);

    /// <summary>Merges one row of tables taken at <see cref="Knots"/>, and returns its whole sample's size.</summary>
    public static int Merge(QuantileTable[] parts, int row, double[] levels, Span<double> quantiles)
    {
        var filled = Array.FindAll(parts, part => part.Counts[row] > 0);
        int total = filled.Sum(part => part.Counts[row]);
        for (int i = 0; i < levels.Length; i++)
            quantiles[i] = total == 0 ? double.NaN : Quantile(filled, row, levels[i], total);
        return total;
    }

    private static double LevelOfKnot(int knot) => (1 - double.CosPi((double)knot / Gaps)) / 2;

    private static double Quantile(QuantileTable[] parts, int row, double level, int total)
    {
        // The mixture's quantile lies between the parts' own, and so between these.
        int knotBelow = Math.Min(CountUpTo(Knots, level) - 1, Gaps - 1);
        double low = parts.Min(part => part.Row(row)[knotBelow]);
        double high = parts.Max(part => part.Row(row)[knotBelow + 1]);
        if (level == 1)
            return high;

        bool IsReached(double value) => MembersUpTo(parts, row, value) >= level * total;
        return IsReached(low) ? low : Bisection.First(low, high, IsReached);
    }

    private static double MembersUpTo(QuantileTable[] parts, int row, double value)
    {
        double members = 0;
        foreach (var part in parts)
            members += part.Counts[row] * ShareUpTo(part.Row(row), value);
        return members;
    }

    private static double ShareUpTo(ReadOnlySpan<double> atKnots, double value)
    {
        int above = CountUpTo(atKnots, value);
        if (above == 0)
            return 0;
        if (above > Gaps)
            return 1;

        int below = above - 1;
        double gap = Knots[above] - Knots[below];
        return Knots[below] + (gap * (value - atKnots[below]) / (atKnots[above] - atKnots[below]));
    }

    // How many are no larger than the value. BinarySearch would stop at any one of equal values.
    private static int CountUpTo(ReadOnlySpan<double> ascending, double value)
    {
        int low = 0;
        int high = ascending.Length;
        while (low < high)
        {
            int middle = (low + high - 1) / 2;
            if (ascending[middle] <= value)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }
}
