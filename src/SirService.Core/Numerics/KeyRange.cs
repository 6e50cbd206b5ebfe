using System.Numerics;
using System.Runtime.InteropServices;

namespace SirService.Core.Numerics;

/// <summary>The smallest and the largest of some integer keys.</summary>
internal readonly record struct KeyRange(long Low, long High)
{
    public static KeyRange Of(ReadOnlySpan<long> keys)
    {
        var vectors = MemoryMarshal.Cast<long, Vector<long>>(keys);
        var lows = new Vector<long>(long.MaxValue);
        var highs = new Vector<long>(long.MinValue);
        foreach (var vector in vectors)
        {
            lows = Vector.Min(lows, vector);
            highs = Vector.Max(highs, vector);
        }

        long low = long.MaxValue;
        long high = long.MinValue;
        for (int lane = 0; lane < Vector<long>.Count; lane++)
        {
            low = Math.Min(low, lows[lane]);
            high = Math.Max(high, highs[lane]);
        }

        var leftOver = keys[(vectors.Length * Vector<long>.Count)..];
        foreach (long key in leftOver)
        {
            low = Math.Min(low, key);
            high = Math.Max(high, key);
        }

        return new(low, high);
    }
}
