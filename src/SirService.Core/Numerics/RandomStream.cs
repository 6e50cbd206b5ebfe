using System.Numerics;

namespace SirService.Core.Numerics;

/// <summary>
/// xoshiro256** (Blackman and Vigna, 2021), seeded by SplitMix64 from a seed and a stream number. Unlike
/// System.Random, its sequence is fixed across runtime versions and its streams are independent.
/// </summary>
internal sealed class RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong s0,
        s1,
        s2,
        s3;

    public RandomStream(long seed, long stream)
    {
        ulong state = Mix(Mix((ulong)seed + Golden) + (ulong)stream);
        (s0, s1, s2, s3) = (Mix(state += Golden), Mix(state += Golden), Mix(state += Golden), Mix(state + Golden));
    }

    /// <summary>This same stream, for Math.NET's samplers.</summary>
    public Random AsRandom => field ??= new Adapter(this);

    /// <summary>Uniform on (0, 1), never at either end.</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong Next()
    {
        ulong result = BitOperations.RotateLeft(s1 * 5, 7) * 9,
            shifted = s1 << 17;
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
