using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SirService.Core.Numerics;

/// <summary>
/// Vectorised matrix work on spans, for inner loops that must not allocate. The order of a sum never depends on
/// where an array lies in memory, so results repeat to the last bit.
/// </summary>
internal static class Dense
{
    /// <summary><paramref name="result"/> = the columns of <paramref name="matrix"/> (stored one after another), weighted and summed.</summary>
    public static void Combine(ReadOnlySpan<double> matrix, ReadOnlySpan<double> weights, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, weights.Length * result.Length);
        int row = Simd.Has512 ? CombinePacks<Pack512>(matrix, weights, result, 0) : 0;
        for (row = CombinePacks<NativePack>(matrix, weights, result, row); row < result.Length; row++)
        {
            double sum = 0;
            for (int column = 0; column < weights.Length; column++)
                sum = double.MultiplyAddEstimate(matrix[(column * result.Length) + row], weights[column], sum);
            result[row] = sum;
        }
    }

    /// <summary><paramref name="target"/> += <paramref name="factor"/> times <paramref name="source"/>.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = Vector.MultiplyAddEstimate(sources[i], Vector.Create(factor), targets[i]);
        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = double.MultiplyAddEstimate(source[i], factor, target[i]);
    }

    /// <summary><paramref name="target"/> += <paramref name="factor"/> times the elementwise product of the other two.</summary>
    public static void AddProduct(
        Span<double> target,
        double factor,
        ReadOnlySpan<double> left,
        ReadOnlySpan<double> right
    )
    {
        var targets = target.Packs<NativePack>();
        ReadOnlySpan<NativePack> lefts = left.Packs<NativePack>(),
            rights = right.Packs<NativePack>();
        for (int i = 0; i < targets.Length; i++)
            targets[i] = NativePack.MultiplyAdd(lefts[i] * rights[i], NativePack.All(factor), targets[i]);
        for (int i = targets.Length * NativePack.Count; i < target.Length; i++)
            target[i] = double.MultiplyAddEstimate(left[i] * right[i], factor, target[i]);
    }

    /// <summary>Over the length of <paramref name="row"/>; <paramref name="x"/> may be longer.</summary>
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<Vector<double>> rows = MemoryMarshal.Cast<double, Vector<double>>(row),
            xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var sums = Vector<double>.Zero;
        for (int j = 0; j < rows.Length; j++)
            sums += rows[j] * xs[j];
        double sum = rows.Length == 0 ? 0 : Vector.Sum(sums);
        for (int j = rows.Length * Vector<double>.Count; j < row.Length; j++)
            sum += row[j] * x[j];
        return sum;
    }

    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    private static int CombinePacks<T>(
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<double> weights,
        Span<double> result,
        int row
    )
        where T : struct, IPack<T>
    {
        // Two packs at a time hide the latency of the multiply-add.
        for (; row + T.Count <= result.Length; )
        {
            int second = row + (2 * T.Count) <= result.Length ? T.Count : 0;
            T low = default,
                high = default;
            nint at = row;
            foreach (double weight in weights)
            {
                ref double column = ref Unsafe.Add(ref MemoryMarshal.GetReference(matrix), at);
                low = T.MultiplyAdd(Unsafe.As<double, T>(ref column), T.All(weight), low);
                high = T.MultiplyAdd(Unsafe.As<double, T>(ref Unsafe.Add(ref column, second)), T.All(weight), high);
                at += result.Length;
            }

            Unsafe.As<double, T>(ref result[row]) = low;
            Unsafe.As<double, T>(ref result[row + second]) = high;
            row += T.Count + second;
        }

        return row;
    }
}
