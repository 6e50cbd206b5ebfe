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

    /// <summary>result = origin + scale * the weighted sum of the first stages. An empty origin counts as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(ReadOnlySpan<double> origin, double scale, double[] weights, Span<double> result)
    {
        var results = result[..length].Packs<T>();
        var origins = origin.Packs<T>();

        // Taking this slice is the one bounds check for every stage that is read below.
        var weighted = Values.Span[..(weights.Length * length)].Packs<T>();
        ref T first = ref MemoryMarshal.GetReference(weighted);
        for (int i = 0; i < results.Length; i++)
        {
            T sum = default;
            ref T inFirstStage = ref Unsafe.Add(ref first, i);
            for (nint stage = 0; stage < weights.Length; stage++)
            {
                T inStage = Unsafe.Add(ref inFirstStage, stage * results.Length);
                sum = T.MultiplyAdd(inStage, T.All(weights[stage]), sum);
            }

            T start = i < origins.Length ? origins[i] : default;
            results[i] = T.MultiplyAdd(sum, T.All(scale), start);
        }
    }
}
