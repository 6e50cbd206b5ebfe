using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>The vectors that a matrix sends to zero, by Gauss-Jordan elimination with full pivoting.</summary>
internal static class NullSpace
{
    /// <summary>One vector for each column that is left without a pivot. The rows are overwritten.</summary>
    /// <param name="rows">The matrix.</param>
    /// <param name="columns">The length of each row.</param>
    /// <param name="negligible">An entry no larger than this counts as zero.</param>
    public static IEnumerable<BasisVector> Of(List<double[]> rows, int columns, double negligible)
    {
        // For each column, the row that holds its pivot.
        var pivotRows = new double[]?[columns];
        for (int rank = 0; rank < rows.Count; rank++)
        {
            if (LargestRemaining(rows, rank, pivotRows, negligible) is not { } pivot)
                break;

            (rows[rank], rows[pivot.Row]) = (rows[pivot.Row], rows[rank]);
            pivotRows[pivot.Column] = rows[rank];
            ClearColumn(rows, rows[rank], pivot.Column);
        }

        var freeColumns = Enumerable.Range(0, columns).Where(column => pivotRows[column] is null);
        return freeColumns.Select(free => VectorFor(free, pivotRows));
    }

    private static Position? LargestRemaining(
        List<double[]> rows,
        int firstRow,
        double[]?[] pivotRows,
        double negligible
    )
    {
        Position? best = null;
        double largest = negligible;
        for (int row = firstRow; row < rows.Count; row++)
        {
            for (int column = 0; column < pivotRows.Length; column++)
            {
                double magnitude = Math.Abs(rows[row][column]);
                if (pivotRows[column] is null && magnitude > largest)
                {
                    best = new Position(row, column);
                    largest = magnitude;
                }
            }
        }

        return best;
    }

    private static void ClearColumn(List<double[]> rows, double[] pivotRow, int column)
    {
        foreach (double[] row in rows)
        {
            if (row != pivotRow)
                Dense.AddScaled(row, -row[column] / pivotRow[column], pivotRow);
        }
    }

    private static BasisVector VectorFor(int freeColumn, double[]?[] pivotRows)
    {
        double[] entries = new double[pivotRows.Length];
        entries[freeColumn] = 1;
        for (int column = 0; column < entries.Length; column++)
        {
            if (pivotRows[column] is { } row)
                entries[column] = -row[freeColumn] / row[column];
        }

        return new BasisVector(entries, freeColumn);
    }

    /// <summary>It has 1 in its free column, where every other vector of the basis has 0.</summary>
    internal readonly record struct BasisVector(double[] Entries, int FreeColumn);

    private readonly record struct Position(int Row, int Column);
}
