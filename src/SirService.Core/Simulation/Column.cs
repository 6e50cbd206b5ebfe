namespace SirService.Core.Simulation;

/// <summary>One series, read in place from wherever it was recorded.</summary>
internal readonly record struct Column(double[] Values, int Offset, int Stride, int Count)
{
    public Column(double[] values)
        : this(values, 0, 1, values.Length) { }

    public double this[int point] => Values[Offset + (point * Stride)];

    public double[] ToArray()
    {
        double[] copy = new double[Count];
        for (int i = 0; i < copy.Length; i++)
            copy[i] = this[i];
        return copy;
    }
}
