using SirService.Core.Numerics;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>The Jacobian J of one lane, and the linear systems that an implicit method solves with it.</summary>
/// <param name="rows">One for each compartment, then for each counter, in each group.</param>
/// <param name="unknowns">The compartments alone, since nothing depends on a counter.</param>
internal sealed class JacobianBlock(int rows, int unknowns)
{
    // High, so that an infection deep in a trough is solved for out of its own equation.
    private const double DiagonalBias = 1e4;

    private readonly LuSolver factors = new(unknowns, DiagonalBias);
    private readonly double[] column = new double[rows];
    private double factoredShift;

    /// <summary>Row after row.</summary>
    public double[] Entries { get; } = new double[rows * unknowns];

    /// <summary>Of the magnitudes in a compartment's row. No eigenvalue is larger.</summary>
    public double LargestRowSum()
    {
        double largest = 0;
        for (int row = 0; row < unknowns; row++)
        {
            double sum = 0;
            foreach (double entry in Row(row))
                sum += Math.Abs(entry);
            largest = Math.Max(largest, sum);
        }

        return largest;
    }

    /// <summary>Prepares <c>shift * I - J</c> for <see cref="Solve"/>; false where it is singular.</summary>
    public bool Factor(double shift)
    {
        factoredShift = shift;
        double[] matrix = factors.Matrix;
        double[] entries = Entries;
        for (int i = 0; i < matrix.Length; i++)
            matrix[i] = -entries[i];
        for (int row = 0; row < unknowns; row++)
            matrix[(row * unknowns) + row] += shift;
        return factors.Factor();
    }

    /// <summary>Solves in place, for a right-hand side whose rows lie <paramref name="stride"/> apart.</summary>
    public void Solve(Span<double> rightHandSide, int stride)
    {
        for (int row = 0; row < column.Length; row++)
            column[row] = rightHandSide[row * stride];
        factors.Solve(column);

        // A counter's row follows from the compartments without being factored.
        for (int row = unknowns; row < column.Length; row++)
            column[row] = (column[row] + Dense.Dot(Row(row), column)) / factoredShift;

        for (int row = 0; row < column.Length; row++)
            rightHandSide[row * stride] = column[row];
    }

    private Span<double> Row(int row) => Entries.AsSpan(row * unknowns, unknowns);
}
