using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace SirService.Core.Numerics;

/// <summary>All eigenvalues of a matrix, taken block by block so that the slow ones are not lost among the fast.</summary>
internal static class Spectrum
{
    /// <summary>A decomposition cannot be interrupted, and a larger one would take seconds.</summary>
    public const int LargestBlock = 400;

    /// <summary>Null where an entry is not finite or an irreducible block is larger than <see cref="LargestBlock"/>.</summary>
    public static List<Complex>? Of(double[] matrix, int size)
    {
        if (!Array.TrueForAll(matrix, double.IsFinite))
            return null;
        var blocks = Graph.Components(size, (from, to) => matrix[(from * size) + to] != 0);
        if (blocks.Exists(block => block.Length > LargestBlock))
            return null;

        List<Complex> values = new(size);
        foreach (int[] block in blocks)
        {
            if (block.Length == 1)
            {
                values.Add(matrix[block[0] * (size + 1)]);
                continue;
            }

            var part = Matrix<double>.Build.Dense(block.Length, block.Length, (i, j) =>
                matrix[(block[i] * size) + block[j]]
            );
            Balance(part.AsColumnMajorArray(), block.Length);
            try
            {
                values.AddRange(part.Evd(Symmetricity.Asymmetric).EigenValues);
            }
            catch (MathNet.Numerics.NonConvergenceException)
            {
                return null;
            }
        }

        return values;
    }

    /// <summary>For a small complex matrix.</summary>
    public static IEnumerable<Complex> Of(Matrix<Complex> matrix) =>
        matrix.RowCount == 1 ? [matrix[0, 0]] : matrix.Evd(Symmetricity.Asymmetric).EigenValues;

    // Parlett and Reinsch (1969): scale by powers of two until each row weighs as much as its column.
    private static void Balance(double[] matrix, int size)
    {
        for (bool changed = true; changed; )
        {
            changed = false;
            for (int i = 0; i < size; i++)
            {
                double column = 0,
                    row = 0;
                for (int j = 0; j < size; j++)
                {
                    if (j != i)
                        (column, row) = (
                            column + Math.Abs(matrix[(i * size) + j]),
                            row + Math.Abs(matrix[(j * size) + i])
                        );
                }

                double factor = Math.ScaleB(1, (int)Math.Clamp(Math.Round(Math.Log2(row / column) / 2), -200, 200));
                if (!(column > 0 && row > 0 && (column * factor) + (row / factor) < 0.95 * (column + row)))
                    continue;
                changed = true;
                for (int j = 0; j < size; j++)
                {
                    if (j != i)
                        (matrix[(i * size) + j], matrix[(j * size) + i]) = (
                            matrix[(i * size) + j] * factor,
                            matrix[(j * size) + i] / factor
                        );
                }
            }
        }
    }
}
