using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>LU decomposition in a reusable buffer, for solvers that factor a small matrix at every step.</summary>
/// <param name="size">The number of rows and of columns.</param>
/// <param name="diagonalBias">
/// The diagonal stays the pivot until another entry is this many times larger. A high bias keeps a vanishingly small
/// unknown from being solved for out of an equation of large ones.
/// </param>
internal sealed class LuSolver(int size, double diagonalBias = 1)
{
    private readonly int[] pivotRows = new int[size];

    /// <summary>Row after row; overwritten by <see cref="Factor"/>.</summary>
    public double[] Matrix { get; } = new double[size * size];

    /// <summary>Returns false for a singular or non-finite matrix.</summary>
    public bool Factor()
    {
        Span<double> matrix = Matrix;
        for (int column = 0; column < size; column++)
        {
            if (!TryChoosePivot(matrix, column, out int pivotRow))
                return false;

            pivotRows[column] = pivotRow;
            if (pivotRow != column)
                SwapRows(matrix, column, pivotRow);
            EliminateBelowDiagonal(matrix, column);
        }

        return true;
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        // Forwards through L, whose diagonal is all ones.
        for (int row = 0; row < size; row++)
        {
            int pivotRow = pivotRows[row];
            (x[row], x[pivotRow]) = (x[pivotRow], x[row]);
            var leftOfDiagonal = Matrix.AsSpan(row * size, row);
            x[row] -= Dense.Dot(leftOfDiagonal, x);
        }

        // Backwards through U.
        for (int row = size - 1; row >= 0; row--)
        {
            int diagonal = (row * size) + row;
            var rightOfDiagonal = Matrix.AsSpan(diagonal + 1, size - row - 1);
            double known = Dense.Dot(rightOfDiagonal, x[(row + 1)..]);
            x[row] = (x[row] - known) / Matrix[diagonal];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryChoosePivot(Span<double> matrix, int column, out int pivotRow)
    {
        pivotRow = column;
        double largest = Math.Abs(matrix[(column * size) + column]) * diagonalBias;
        for (int row = column + 1; row < size; row++)
        {
            double magnitude = Math.Abs(matrix[(row * size) + column]);
            if (magnitude > largest)
            {
                pivotRow = row;
                largest = magnitude;
            }
        }

        return largest > 0 && double.IsFinite(largest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SwapRows(Span<double> matrix, int first, int second)
    {
        var firstRow = matrix.Slice(first * size, size);
        var secondRow = matrix.Slice(second * size, size);
        for (int i = 0; i < firstRow.Length; i++)
            (firstRow[i], secondRow[i]) = (secondRow[i], firstRow[i]);
    }

    // Each multiplier is kept in place of the entry that it removes, and so they make up L.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EliminateBelowDiagonal(Span<double> matrix, int column)
    {
        var pivotEntries = matrix.Slice((column * size) + column, size - column);

        // The zeros that end the pivot's row change nothing. A chain of stages has little else.
        int columnsLeft = pivotEntries.Length;
        while (pivotEntries[columnsLeft - 1] == 0 && columnsLeft > 1)
            columnsLeft--;

        for (int row = column + 1; row < size; row++)
        {
            var entries = matrix.Slice((row * size) + column, columnsLeft);
            if (entries[0] == 0)
                continue;

            double multiplier = entries[0] / pivotEntries[0];
            entries[0] = multiplier;
            Dense.AddScaled(entries[1..], -multiplier, pivotEntries[1..]);
        }
    }
}
