using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>How each input moves with an outcome by rank, once the other inputs are accounted for.</summary>
internal sealed class PartialRankCorrelation
{
    private const int Decimals = 6;

    // The regression fits a slope for each input and a mean, and needs two members more to have a spread.
    private const int FewestSpareMembers = 3;

    // Values that differ by less than this share differ by the solver's error, and their ranks mean nothing.
    private const double SolverError = 1e-7;

    // A perfect fit may round to nothing unexplained, or less.
    private const double LeastUnexplained = 1e-15;

    private readonly int[] members;

    // Null for an input that does not vary.
    private readonly double[]?[] inputRanks;

    private readonly Matrix<double> inverseCorrelations;

    /// <param name="draws">By input, then by member.</param>
    /// <param name="members">The members that ran.</param>
    public PartialRankCorrelation(double[][] draws, int[] members)
    {
        this.members = members;
        inputRanks = Array.ConvertAll(draws, UnitRanks);

        double Between(int i, int j) => i == j ? 1 : Correlation(inputRanks[i], inputRanks[j]);
        inverseCorrelations = Matrix<double>.Build.Dense(draws.Length, draws.Length, Between).Inverse();
    }

    /// <summary>As a coefficient is reported. Adding 0 turns -0 into 0.</summary>
    public static double Rounded(double coefficient) => Math.Round(coefficient, Decimals) + 0.0;

    /// <summary>
    /// One coefficient for each input; NaN where either does not vary, or there are too few members to tell.
    /// </summary>
    public double[] With(double[] outcome)
    {
        int inputs = inputRanks.Length;
        double[] coefficients = new double[inputs];
        Array.Fill(coefficients, double.NaN);
        if (members.Length < inputs + FewestSpareMembers || UnitRanks(outcome) is not { } outcomeRanks)
            return coefficients;

        // From the regression of the outcome's ranks on those of all inputs.
        var direct = Vector<double>.Build.Dense(inputs, i => Correlation(inputRanks[i], outcomeRanks));
        var slopes = inverseCorrelations * direct;
        double unexplained = Math.Max(1 - slopes.DotProduct(direct), LeastUnexplained);
        for (int i = 0; i < inputs; i++)
        {
            if (inputRanks[i] is null)
                continue;

            double slope = slopes[i];
            double spread = Math.Sqrt((slope * slope) + (unexplained * inverseCorrelations[i, i]));
            coefficients[i] = Rounded(slope / spread);
        }

        return coefficients;
    }

    private static double Correlation(double[]? a, double[]? b) => a is null || b is null ? 0 : Dense.Dot(a, b);

    // With a mean of 0, and ties sharing their mean rank. It sorts the sample.
    private static double[] CentredRanks(double[] sample)
    {
        int[] places = [.. Enumerable.Range(0, sample.Length)];
        Array.Sort(sample, places);

        double[] ranks = new double[sample.Length];
        int tieStart = 0;
        while (tieStart < sample.Length)
        {
            int tieEnd = tieStart + 1;
            while (tieEnd < sample.Length && sample[tieEnd] == sample[tieStart])
                tieEnd++;

            foreach (int place in places.AsSpan(tieStart..tieEnd))
                ranks[place] = (tieStart + tieEnd - sample.Length) / 2.0;
            tieStart = tieEnd;
        }

        return ranks;
    }

    // Centred and of length 1, so that a dot product is a correlation; null where the values do not vary.
    private double[]? UnitRanks(double[] values)
    {
        double[] sample = Array.ConvertAll(members, member => values[member]);
        bool varies = sample.Max() - sample.Min() > SolverError * Math.Abs(sample[0]);
        if (!varies)
            return null;

        double[] ranks = CentredRanks(sample);
        double length = Math.Sqrt(Dense.Dot(ranks, ranks));
        foreach (ref double rank in ranks.AsSpan())
            rank /= length;
        return ranks;
    }
}
