using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>How each input moves with an outcome by rank, once the other inputs are accounted for.</summary>
internal sealed class PartialRankCorrelation
{
    private readonly int[] members;
    private readonly double[]?[] inputs;
    private readonly Matrix<double> inverse;

    /// <param name="draws">By input, then by member.</param>
    /// <param name="members">The members that ran.</param>
    public PartialRankCorrelation(double[][] draws, int[] members)
    {
        this.members = members;
        inputs = Array.ConvertAll(draws, UnitRanks);
        inverse = Matrix<double>
            .Build.Dense(inputs.Length, inputs.Length, (i, j) => i == j ? 1 : Correlation(inputs[i], inputs[j]))
            .Inverse();
    }

    /// <summary>One coefficient for each input; NaN where either does not vary, or there are too few members to tell.</summary>
    public double[] With(double[] outcome)
    {
        if (members.Length < inputs.Length + 3 || UnitRanks(outcome) is not { } ranks)
            return Array.ConvertAll(inputs, _ => double.NaN);

        // From the regression of the outcome's ranks on those of all inputs.
        var direct = Vector<double>.Build.Dense(inputs.Length, i => Correlation(inputs[i], ranks));
        var slopes = inverse * direct;
        double unexplained = Math.Max(1 - slopes.DotProduct(direct), 1e-15);
        return
        [
            .. slopes.Select(
                (slope, i) =>
                    inputs[i] is null
                        ? double.NaN
                        : Math.Round(slope / Math.Sqrt((slope * slope) + (unexplained * inverse[i, i])), 6) + 0.0
            ),
        ];
    }

    private static double Correlation(double[]? a, double[]? b) => a is null || b is null ? 0 : Dense.Dot(a, b);

    // Centred and of length 1, with ties sharing their mean rank; null where the values differ by no more than the solver's error.
    private double[]? UnitRanks(double[] values)
    {
        double[] sorted = Array.ConvertAll(members, member => values[member]),
            ranks = new double[members.Length];
        if (!(sorted.Max() - sorted.Min() > 1e-7 * Math.Abs(sorted[0])))
            return null;

        int[] order = [.. Enumerable.Range(0, members.Length)];
        Array.Sort(sorted, order);
        for (int first = 0, last; first < order.Length; first = last)
        {
            for (last = first + 1; last < order.Length && sorted[last] == sorted[first]; )
                last++;
            foreach (int member in order.AsSpan(first..last))
                ranks[member] = (first + last - order.Length) / 2.0;
        }

        double length = Math.Sqrt(Dense.Dot(ranks, ranks));
        foreach (ref double rank in ranks.AsSpan())
            rank /= length;
        return ranks;
    }
}
