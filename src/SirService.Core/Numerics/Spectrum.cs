using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace SirService.Core.Numerics;

/// <summary>
/// All eigenvalues of a matrix, taken block by block so that the slow ones are not lost among the fast.
/// </summary>
internal static class Spectrum
{
    /// <summary>A decomposition cannot be interrupted, and a larger one would take seconds.</summary>
    public const int LargestBlock = 400;

    // Balancing scales a row and its column only where that brings their weight under this share, and so it ends.
    private const double WorthScalingBelow = 0.95;

    // The largest power of two in one scaling, far from where a double overflows.
    private const int LargestExponent = 200;

    /// <summary>
    /// Null where an entry is not finite, an irreducible block is larger than <see cref="LargestBlock"/>, or the
    /// decomposition does not converge.
    /// </summary>
    public static List<Complex>? Of(double[] matrix, int size)
    {
        if (!Array.TrueForAll(matrix, double.IsFinite))
            return null;

        double Entry(int row, int column) => matrix[(row * size) + column];
        var blocks = Graph.Components(size, (from, to) => Entry(from, to) != 0);
        if (blocks.Exists(block => block.Length > LargestBlock))
            return null;

        List<Complex> eigenvalues = new(size);
        foreach (int[] block in blocks)
        {
            if (block.Length == 1)
            {
                eigenvalues.Add(Entry(block[0], block[0]));
                continue;
            }

            var part = Matrix<double>.Build.Dense(block.Length, block.Length, (i, j) => Entry(block[i], block[j]));
            Balance(part.AsColumnMajorArray(), block.Length);
            try
            {
                eigenvalues.AddRange(part.Evd(Symmetricity.Asymmetric).EigenValues);
            }
            catch (NonConvergenceException)
            {
                return null;
            }
        }

        return eigenvalues;
    }

    /// <summary>For a small complex matrix.</summary>
    public static IEnumerable<Complex> Of(Matrix<Complex> matrix) =>
        matrix.RowCount == 1 ? [matrix[0, 0]] : matrix.Evd(Symmetricity.Asymmetric).EigenValues;

    // Parlett and Reinsch (1969): scale by powers of two until each row weighs as much as its column.
    private static void Balance(double[] columns, int size)
    {
        bool hasChanged;
        do
        {
            hasChanged = false;
            for (int index = 0; index < size; index++)
            {
                if (BalancingFactor(columns, size, index) is { } factor)
                {
                    ScaleColumnAgainstRow(columns, size, index, factor);
                    hasChanged = true;
                }
            }
        } while (hasChanged);
    }

    // Null where this row and column are balanced well enough.
    private static double? BalancingFactor(double[] columns, int size, int index)
    {
        double columnWeight = 0;
        double rowWeight = 0;
        for (int other = 0; other < size; other++)
        {
            if (other == index)
                continue;

            columnWeight += Math.Abs(columns[(index * size) + other]);
            rowWeight += Math.Abs(columns[(other * size) + index]);
        }

        bool bothHaveWeight = columnWeight > 0 && rowWeight > 0;
        if (!bothHaveWeight)
            return null;

        double exponent = Math.Round(Math.Log2(rowWeight / columnWeight) / 2);
        double factor = Math.ScaleB(1, (int)Math.Clamp(exponent, -LargestExponent, LargestExponent));
        double scaledWeight = (columnWeight * factor) + (rowWeight / factor);
        return scaledWeight < WorthScalingBelow * (columnWeight + rowWeight) ? factor : null;
    }

    private static void ScaleColumnAgainstRow(double[] columns, int size, int index, double factor)
    {
        for (int other = 0; other < size; other++)
        {
            if (other == index)
                continue;

            columns[(index * size) + other] *= factor;
            columns[(other * size) + index] /= factor;
        }
    }
}
