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
    /// <summary>result = matrix * weights, for a matrix that is stored column after column.</summary>
    public static void Combine(ReadOnlySpan<double> matrix, ReadOnlySpan<double> weights, Span<double> result)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(matrix.Length, weights.Length * result.Length);

        // The widest packs take as many rows as they can, then narrower ones, and the rest go one by one.
        int rowsDone = 0;
        if (Simd.Has512)
            rowsDone = CombinePacks<Pack512>(matrix, weights, result, rowsDone);
        rowsDone = CombinePacks<NativePack>(matrix, weights, result, rowsDone);
        for (int row = rowsDone; row < result.Length; row++)
        {
            double sum = 0;
            for (int column = 0; column < weights.Length; column++)
                sum = double.MultiplyAddEstimate(matrix[(column * result.Length) + row], weights[column], sum);
            result[row] = sum;
        }
    }

    /// <summary>difference = left - right, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> difference)
    {
        var differences = difference.Packs<NativePack>();
        for (int i = 0; i < differences.Length; i++)
            differences[i] = left.Packs<NativePack>()[i] - right.Packs<NativePack>()[i];

        for (int i = differences.Length * NativePack.Count; i < difference.Length; i++)
            difference[i] = left[i] - right[i];
    }

    /// <summary>target += factor * source.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source[..target.Length]);
        for (int i = 0; i < targets.Length; i++)
            targets[i] = Vector.MultiplyAddEstimate(sources[i], Vector.Create(factor), targets[i]);

        for (int i = targets.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] = double.MultiplyAddEstimate(source[i], factor, target[i]);
    }

    /// <summary>target += factor * left * right, element by element.</summary>
    public static void AddProduct(
        Span<double> target,
        double factor,
        ReadOnlySpan<double> left,
        ReadOnlySpan<double> right
    )
    {
        var targets = target.Packs<NativePack>();
        var lefts = left.Packs<NativePack>();
        var rights = right.Packs<NativePack>();
        for (int i = 0; i < targets.Length; i++)
            targets[i] = NativePack.MultiplyAdd(lefts[i] * rights[i], NativePack.All(factor), targets[i]);

        for (int i = targets.Length * NativePack.Count; i < target.Length; i++)
            target[i] = double.MultiplyAddEstimate(left[i] * right[i], factor, target[i]);
    }

    /// <summary>Over the length of <paramref name="row"/>; <paramref name="x"/> may be longer.</summary>
    public static double Dot(ReadOnlySpan<double> row, ReadOnlySpan<double> x)
    {
        var rowVectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        var xVectors = MemoryMarshal.Cast<double, Vector<double>>(x);
        var sums = Vector<double>.Zero;
        for (int i = 0; i < rowVectors.Length; i++)
            sums += rowVectors[i] * xVectors[i];

        double sum = rowVectors.Length == 0 ? 0 : Vector.Sum(sums);
        for (int i = rowVectors.Length * Vector<double>.Count; i < row.Length; i++)
            sum += row[i] * x[i];
        return sum;
    }

    public static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>Combines whole packs of rows from <paramref name="row"/> on, and returns the first row left.</summary>
    private static int CombinePacks<T>(
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<double> weights,
        Span<double> result,
        int row
    )
        where T : struct, IPack<T>
    {
        while (row + T.Count <= result.Length)
        {
            // Two packs at a time hide the latency of the multiply-add. A last odd one stands for both.
            bool hasTwoPacks = row + (2 * T.Count) <= result.Length;
            int toSecond = hasTwoPacks ? T.Count : 0;
            T firstSum = default;
            T secondSum = default;
            nint position = row;
            foreach (double weight in weights)
            {
                ref double first = ref Unsafe.Add(ref MemoryMarshal.GetReference(matrix), position);
                ref double second = ref Unsafe.Add(ref first, toSecond);
                firstSum = T.MultiplyAdd(Unsafe.As<double, T>(ref first), T.All(weight), firstSum);
                secondSum = T.MultiplyAdd(Unsafe.As<double, T>(ref second), T.All(weight), secondSum);
                position += result.Length;
            }

            Unsafe.As<double, T>(ref result[row]) = firstSum;
            Unsafe.As<double, T>(ref result[row + toSecond]) = secondSum;
            row += T.Count + toSecond;
        }

        return row;
    }
}
