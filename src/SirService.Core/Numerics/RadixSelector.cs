using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>
/// Finds the keys at several ranks without sorting them all: it counts the keys into buckets by their leading bits,
/// keeps only the buckets that hold a wanted rank, and repeats within those. For one thread.
/// </summary>
internal sealed class RadixSelector
{
    // The counts of this many buckets take 8 kB, and so stay in the fastest cache.
    private const int MostBucketBits = 11;

    // Fewer keys than this are quicker sorted than counted.
    private const int FewestToCount = 48;

    // In place of a position, for a bucket that holds no wanted rank.
    private const int Dropped = -1;

    // Serves every depth of the recursion, since each is done with its buckets before it goes deeper.
    private readonly int[] bucketBuffer = new int[1 << MostBucketBits];
    private long[] scratchBuffer = [];

    /// <summary>Writes the key at each rank. Ranks ascend and count from 0. Overwrites the keys.</summary>
    public void Select(Span<long> keys, KeyRange range, ReadOnlySpan<int> ranks, Span<long> results)
    {
        if (scratchBuffer.Length < keys.Length)
            scratchBuffer = new long[keys.Length];
        SelectWithin(keys, range, scratchBuffer.AsSpan(0, keys.Length), keysBelow: 0, ranks, results);
    }

    // The ranks are those in the whole sample, of which `keysBelow` lie below these keys.
    private void SelectWithin(
        Span<long> keys,
        KeyRange range,
        Span<long> scratch,
        int keysBelow,
        ReadOnlySpan<int> ranks,
        Span<long> results
    )
    {
        bool areAllEqual = range.Low == range.High;
        if (areAllEqual || keys.Length < FewestToCount)
        {
            if (!areAllEqual)
                keys.Sort();
            for (int i = 0; i < ranks.Length; i++)
                results[i] = keys[ranks[i] - keysBelow];
            return;
        }

        var buckets = new Buckets(range, keys.Length, bucketBuffer);
        buckets.Count(keys);
        Span<Part> parts = stackalloc Part[ranks.Length];
        int partCount = buckets.KeepWanted(ranks, keysBelow, parts);
        buckets.CopyKept(keys, scratch);

        // The keys now lie in the scratch space, so the two change roles.
        foreach (var part in parts[..partCount])
        {
            var kept = scratch.Slice(part.Start, part.Length);
            SelectWithin(
                keys: kept,
                KeyRange.Of(kept),
                scratch: keys.Slice(part.Start, part.Length),
                part.KeysBelow,
                ranks.Slice(part.FirstRank, part.RankCount),
                results.Slice(part.FirstRank, part.RankCount)
            );
        }
    }

    /// <summary>A bucket that is kept: where its keys go, and which of the wanted ranks it holds.</summary>
    private readonly record struct Part(int Start, int Length, int KeysBelow, int FirstRank, int RankCount);

    /// <summary>
    /// Equal slices of a range of keys. Each has one slot, which holds how many keys it has after <see cref="Count"/>,
    /// and where its next key is to be copied after <see cref="KeepWanted"/>.
    /// </summary>
    private readonly ref struct Buckets
    {
        private readonly Span<int> slots;
        private readonly long lowestKey;
        private readonly int bitsWithinBucket;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Buckets(KeyRange range, int keyCount, int[] buffer)
        {
            // At most one bucket for every two keys.
            int bucketBits = Math.Min(MostBucketBits, int.Log2(keyCount) - 1);

            // The width of the range may overflow a long, so it is read as unsigned, here and by >>> in SlotOf.
            int rangeBits = (int)ulong.Log2((ulong)(range.High - range.Low)) + 1;
            slots = buffer.AsSpan(0, 1 << bucketBits);
            lowestKey = range.Low;
            bitsWithinBucket = Math.Max(0, rangeBits - bucketBits);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Count(ReadOnlySpan<long> keys)
        {
            slots.Clear();
            foreach (long key in keys)
                SlotOf(key)++;
        }

        /// <summary>Gives a position and a part to each bucket that holds a rank, and returns how many do.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int KeepWanted(ReadOnlySpan<int> ranks, int keysBelow, Span<Part> parts)
        {
            int partCount = 0;
            int position = 0;
            int nextRank = 0;
            foreach (ref int slot in slots)
            {
                int length = slot;
                int firstRank = nextRank;
                while (nextRank < ranks.Length && ranks[nextRank] < keysBelow + length)
                    nextRank++;

                if (nextRank == firstRank)
                {
                    slot = Dropped;
                }
                else
                {
                    slot = position;
                    parts[partCount] = new(position, length, keysBelow, firstRank, nextRank - firstRank);
                    partCount++;
                    position += length;
                }

                keysBelow += length;
            }

            return partCount;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyKept(ReadOnlySpan<long> keys, Span<long> destination)
        {
            foreach (long key in keys)
            {
                ref int slot = ref SlotOf(key);
                int position = slot;
                if (position == Dropped)
                    continue;

                destination[position] = key;
                slot = position + 1;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref int SlotOf(long key) => ref slots[(int)((key - lowestKey) >>> bitsWithinBucket)];
    }
}
