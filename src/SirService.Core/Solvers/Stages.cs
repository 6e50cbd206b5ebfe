using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The stage vectors of a step, and weighted sums of them.</summary>
internal readonly struct Stages<T>(int count, int length)
    where T : struct, IPack<T>
{
    public AlignedArray Values { get; } = new(count * length);

    public Span<double> this[int stage] => Values.Span.Slice(stage * length, length);

    /// <summary><paramref name="result"/> = <paramref name="origin"/> (0 where empty) + <paramref name="scale"/> times the weighted stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(ReadOnlySpan<double> origin, double scale, double[] weights, Span<double> result)
    {
        var results = result[..length].Packs<T>();
        var origins = origin.Packs<T>();
        ref T first = ref MemoryMarshal.GetReference(Values.Span[..(weights.Length * length)].Packs<T>());
        for (int i = 0; i < results.Length; i++)
        {
            T sum = default;
            ref T stage = ref Unsafe.Add(ref first, i);
            for (nint j = 0; j < weights.Length; j++)
                sum = T.MultiplyAdd(Unsafe.Add(ref stage, j * results.Length), T.All(weights[j]), sum);
            results[i] = T.MultiplyAdd(sum, T.All(scale), i < origins.Length ? origins[i] : default);
        }
    }
}
