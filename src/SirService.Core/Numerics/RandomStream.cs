using System.Numerics;
using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>
/// xoshiro256** (Blackman and Vigna, 2021), seeded by SplitMix64 from a seed and a stream number. Unlike
/// System.Random, its sequence is fixed across runtime versions and its streams are independent.
/// </summary>
internal sealed class RandomStream
{
    // SplitMix64's increment: 2^64 divided by the golden ratio.
    private const ulong Golden = 0x9E3779B97F4A7C15;

    // One fewer than a double holds, which leaves room for the half that keeps a draw off 0 and 1.
    private const int BitsInDraw = 52;

    private ulong s0;
    private ulong s1;
    private ulong s2;
    private ulong s3;

    public RandomStream(long seed, long stream)
    {
        ulong mixedSeed = Mix((ulong)seed + Golden);
        ulong state = Mix(mixedSeed + (ulong)stream);
        s0 = SplitMix64(ref state);
        s1 = SplitMix64(ref state);
        s2 = SplitMix64(ref state);
        s3 = SplitMix64(ref state);
    }

    /// <summary>This same stream, for Math.NET's samplers.</summary>
    public Random AsRandom => field ??= new Adapter(this);

    /// <summary>Uniform on (0, 1), never at either end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform()
    {
        const double Spacing = 1.0 / (1L << BitsInDraw);
        long draw = (long)(Next() >> (64 - BitsInDraw));
        return (draw + 0.5) * Spacing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SplitMix64(ref ulong state)
    {
        state += Golden;
        return Mix(state);
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9;
        ulong shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = BitOperations.RotateLeft(s3, 45);
        return result;
    }

    private sealed class Adapter(RandomStream stream) : Random
    {
        protected override double Sample() => stream.Uniform();
    }
}
