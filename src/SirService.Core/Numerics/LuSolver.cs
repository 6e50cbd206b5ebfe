namespace SirService.Core.Numerics;

/// <summary>LU decomposition in a reusable buffer, for solvers that factor a small matrix at every step.</summary>
/// <param name="size">The number of rows and of columns.</param>
/// <param name="diagonalBias">
/// The diagonal stays the pivot until another entry is this many times larger. A high bias keeps a vanishingly small
/// unknown from being solved for out of an equation of large ones.
/// </param>
internal sealed class LuSolver(int size, double diagonalBias = 1)
{
    private readonly int[] pivots = new int[size];

    /// <summary>Row after row; overwritten by <see cref="Factor"/>.</summary>
    public double[] Matrix { get; } = new double[size * size];

    /// <summary>Returns false for a singular or non-finite matrix.</summary>
    public bool Factor()
    {
        Span<double> a = Matrix;
        for (int k = 0; k < size; k++)
        {
            int pivot = k;
            double largest = Math.Abs(a[(k * size) + k]) * diagonalBias;
            for (int i = k + 1; i < size; i++)
            {
                if (Math.Abs(a[(i * size) + k]) > largest)
                    (pivot, largest) = (i, Math.Abs(a[(i * size) + k]));
            }

            if (!(largest > 0 && double.IsFinite(largest)))
                return false;
            pivots[k] = pivot;
            for (int j = 0; pivot != k && j < size; j++)
                (a[(k * size) + j], a[(pivot * size) + j]) = (a[(pivot * size) + j], a[(k * size) + j]);

            var pivotRow = a.Slice((k * size) + k, size - k);
            for (int i = k + 1; i < size; i++)
            {
                var row = a.Slice((i * size) + k, size - k);
                if (row[0] == 0)
                    continue;
                row[0] /= pivotRow[0];
                Dense.AddScaled(row[1..], -row[0], pivotRow[1..]);
            }
        }

        return true;
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public void Solve(Span<double> x)
    {
        for (int i = 0; i < size; i++)
        {
            (x[i], x[pivots[i]]) = (x[pivots[i]], x[i]);
            x[i] -= Dense.Dot(Matrix.AsSpan(i * size, i), x);
        }

        for (int i = size - 1; i >= 0; i--)
            x[i] =
                (x[i] - Dense.Dot(Matrix.AsSpan((i * size) + i + 1, size - i - 1), x[(i + 1)..]))
                / Matrix[(i * size) + i];
    }
}
