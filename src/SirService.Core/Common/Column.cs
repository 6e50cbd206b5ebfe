using System.Collections;
using System.Runtime.CompilerServices;

namespace SirService.Core;

/// <summary>A series of numbers.</summary>
/// <remarks>One that does not exist, which JSON writes as null, is NaN.</remarks>
public readonly struct Column : IReadOnlyList<double>
{
    internal Column(double[] values)
        : this(values, 0, 1, values.Length) { }

    /// <summary>Reads in place, from an array that holds other series between its points.</summary>
    internal Column(double[] values, int offset, int stride, int count)
    {
        Values = values;
        Offset = offset;
        Stride = stride;
        Count = count;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    internal double[] Values { get; }

    internal int Offset { get; }

    internal int Stride { get; }

    /// <summary>The value at a point, counted from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such point.</exception>
    public double this[int index]
    {
        // A reply reads every one of its numbers through this.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // Past either end, the array holds the numbers of other series.
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Count, nameof(index));
            return Values[Offset + (index * Stride)];
        }
    }

    /// <summary>A copy of the values.</summary>
    public double[] ToArray()
    {
        double[] copy = new double[Count];
        for (int i = 0; i < copy.Length; i++)
            copy[i] = this[i];
        return copy;
    }

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
            yield return this[i];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
