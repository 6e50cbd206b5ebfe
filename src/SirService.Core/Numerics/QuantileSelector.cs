using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SirService.Core.Numerics;

/// <summary>Several quantiles of one sample in linear time. For one thread.</summary>
/// <param name="levels">Ascending.</param>
internal sealed class QuantileSelector(double[] levels)
{
    private readonly RadixSelector selector = new();

    // Each level lies between two neighbouring ranks.
    private readonly int[] ranks = new int[2 * levels.Length];
    private readonly long[] keysAtRanks = new long[2 * levels.Length];

    /// <summary>
    /// Interpolates between order statistics (type 7 of Hyndman and Fan), leaving out NaN. Overwrites
    /// <paramref name="sample"/>.
    /// </summary>
    /// <returns>How many values counted.</returns>
    public int Select(Span<double> sample, Span<double> quantiles)
    {
        var keys = ToKeys(sample, out var range);
        quantiles.Fill(double.NaN);
        if (keys.IsEmpty)
            return 0;

        int lastRank = keys.Length - 1;
        ListRanks(lastRank);
        selector.Select(keys, range, ranks, keysAtRanks);
        for (int i = 0; i < levels.Length; i++)
            quantiles[i] = Interpolate(levels[i] * lastRank);
        return keys.Length;
    }

    // Turns the numbers, in place, into integers of the same order.
    private static Span<long> ToKeys(Span<double> sample, out KeyRange range)
    {
        var keys = MemoryMarshal.Cast<double, long>(sample);
        range = KeyRange.Of(keys);
        bool hasNoNegativeOrNaN =
            range.Low >= 0 && range.High <= BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
        if (hasNoNegativeOrNaN)
            return keys;

        int kept = 0;
        foreach (double value in sample)
        {
            if (double.IsNaN(value))
                continue;

            keys[kept] = FlipIfNegative(BitConverter.DoubleToInt64Bits(value));
            kept++;
        }

        range = KeyRange.Of(keys[..kept]);
        return keys[..kept];
    }

    // The bits of a double order as it does once a negative one's magnitude is flipped. It is its own inverse.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FlipIfNegative(long bits)
    {
        long onesIfNegative = bits >> 63;
        return bits ^ (onesIfNegative >>> 1);
    }

    private void ListRanks(int lastRank)
    {
        for (int i = 0; i < levels.Length; i++)
        {
            int below = (int)(levels[i] * lastRank);
            ranks[2 * i] = below;
            ranks[(2 * i) + 1] = Math.Min(below + 1, lastRank);
        }

        Array.Sort(ranks);
    }

    private double Interpolate(double fractionalRank)
    {
        int below = (int)fractionalRank;
        double share = fractionalRank - below;
        double low = ValueAt(below);
        return share > 0 ? low + (share * (ValueAt(below + 1) - low)) : low;
    }

    private double ValueAt(int rank)
    {
        long key = keysAtRanks[Array.BinarySearch(ranks, rank)];
        return BitConverter.Int64BitsToDouble(FlipIfNegative(key));
    }
}
