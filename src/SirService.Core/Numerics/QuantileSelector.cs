using System.Numerics;
using System.Runtime.InteropServices;

namespace SirService.Core.Numerics;

/// <summary>
/// Several quantiles of one sample in linear time, by radix selection: count the values into buckets by their bits,
/// keep only the buckets that hold a wanted rank, and repeat within those. For one thread.
/// </summary>
/// <param name="levels">Ascending.</param>
internal sealed class QuantileSelector(double[] levels)
{
    private const int BucketBits = 11,
        SortedBelow = 48;

    private readonly int[] ranks = new int[2 * levels.Length],
        counts = new int[1 << BucketBits];
    private readonly long[] found = new long[2 * levels.Length];
    private long[] spare = [];

    /// <summary>Interpolates between order statistics (type 7 of Hyndman and Fan), leaving out NaN. Overwrites <paramref name="sample"/>.</summary>
    /// <returns>How many values counted.</returns>
    public int Select(Span<double> sample, Span<double> quantiles)
    {
        bool isPlain = IsNonNegative(sample);
        var keys = MemoryMarshal.Cast<double, long>(sample);
        if (!isPlain)
        {
            int kept = 0;
            foreach (double value in sample)
            {
                if (!double.IsNaN(value))
                    keys[kept++] = Ordered(BitConverter.DoubleToInt64Bits(value));
            }

            keys = keys[..kept];
        }

        quantiles.Fill(double.NaN);
        if (keys.IsEmpty)
            return 0;
        int Below(int level, int count) => (int)(levels[level] * (count - 1));
        for (int i = 0; i < levels.Length; i++)
            (ranks[2 * i], ranks[(2 * i) + 1]) = (
                Below(i, keys.Length),
                Math.Min(Below(i, keys.Length) + 1, keys.Length - 1)
            );
        Array.Sort(ranks);
        if (spare.Length < keys.Length)
            spare = new long[keys.Length];
        Find(keys, spare.AsSpan(0, keys.Length), 0, ranks, found);

        double At(int rank) => BitConverter.Int64BitsToDouble(Ordered(found[Array.BinarySearch(ranks, rank)]));
        for (int i = 0; i < levels.Length; i++)
        {
            int below = Below(i, keys.Length);
            double share = (levels[i] * (keys.Length - 1)) - below,
                low = At(below);
            quantiles[i] = share > 0 ? low + (share * (At(below + 1) - low)) : low;
        }

        return keys.Length;
    }

    // The bits of a double order as it does once a negative one's magnitude is flipped. It is its own inverse.
    private static long Ordered(long bits) => bits ^ (long)((ulong)(bits >> 63) >> 1);

    private static bool IsNonNegative(Span<double> sample)
    {
        var (low, high) = Range(MemoryMarshal.Cast<double, long>(sample));
        return low >= 0 && high <= BitConverter.DoubleToInt64Bits(double.PositiveInfinity);
    }

    private static (long Low, long High) Range(ReadOnlySpan<long> keys)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(keys);
        Vector<long> lows = new(long.MaxValue),
            highs = new(long.MinValue);
        foreach (var vector in vectors)
            (lows, highs) = (Vector.Min(lows, vector), Vector.Max(highs, vector));

        long low = long.MaxValue,
            high = long.MinValue;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
            (low, high) = (Math.Min(low, lows[lane]), Math.Max(high, highs[lane]));
        foreach (long key in keys[(vectors.Length * Vector<long>.Count)..])
            (low, high) = (Math.Min(low, key), Math.Max(high, key));
        return (low, high);
    }

    // `wanted` are ranks in the whole sample, of which `skipped` values lie below these keys.
    private void Find(Span<long> keys, Span<long> scratch, int skipped, ReadOnlySpan<int> wanted, Span<long> results)
    {
        var (low, high) = Range(keys);
        if (keys.Length < SortedBelow || low == high)
        {
            if (low != high)
                keys.Sort();
            for (int i = 0; i < wanted.Length; i++)
                results[i] = keys[wanted[i] - skipped];
            return;
        }

        int bits = Math.Min(BucketBits, int.Log2(keys.Length) - 1),
            shift = Math.Max(0, (int)ulong.Log2((ulong)(high - low)) + 1 - bits);
        var buckets = counts.AsSpan(0, 1 << bits);
        buckets.Clear();
        foreach (long key in keys)
            buckets[(int)((ulong)(key - low) >> shift)]++;

        // Each count becomes the place in the scratch space where its bucket goes, or -1.
        Span<(int Start, int Count, int Skipped, int FirstWanted)> parts =
            stackalloc (int, int, int, int)[wanted.Length];
        int partCount = 0,
            place = 0,
            next = 0;
        foreach (ref int bucket in buckets)
        {
            int count = bucket;
            bucket = -1;
            if (next < wanted.Length && wanted[next] < skipped + count)
            {
                (parts[partCount++], bucket, place) = ((place, count, skipped, next), place, place + count);
                while (next < wanted.Length && wanted[next] < skipped + count)
                    next++;
            }

            skipped += count;
        }

        foreach (long key in keys)
        {
            ref int target = ref buckets[(int)((ulong)(key - low) >> shift)];
            if (target >= 0)
                scratch[target++] = key;
        }

        for (int i = 0; i < partCount; i++)
        {
            var (start, count, below, first) = parts[i];
            int last = i + 1 < partCount ? parts[i + 1].FirstWanted : wanted.Length;
            Find(
                scratch.Slice(start, count),
                keys.Slice(start, count),
                below,
                wanted[first..last],
                results[first..last]
            );
        }
    }
}
