using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>
/// The largest real eigenvalue of a matrix with no negative entry off its diagonal, without a full decomposition.
/// Each call starts from the eigenvector of the last, which suits a matrix that changes slowly along a run.
/// </summary>
/// <remarks>
/// It multiplies a positive vector by the matrix until the bounds that this gives on the root meet (power iteration).
/// If that is slow, it narrows the bounds with trial values of the root, each of which also improves the vector
/// (inverse iteration).
/// </remarks>
internal sealed class PerronRoot(int size)
{
    // Keeps every entry positive, as the bounds need, where the true eigenvector has zeros.
    private const double SmallestEntry = 1e-150;

    // Entries of the vector below this belong to a part of the matrix with a smaller root, and would hold the lower
    // bound down for ever.
    private const double DiedOutAt = 1e-100;

    // All but forbids the LU to exchange rows, which would mix entries that have died out with the others.
    private const double DiagonalBias = 1e100;

    // Inverse iteration settles in about six trials; this only ends a search that never would.
    private const int MostInverseIterations = 200;

    // Factoring is what a trial costs, so each factorisation is used more than once.
    private const int SolvesPerTrial = 2;

    // Where a trial stands between the estimate (0) and the upper bound (1). Each trial that lies above the root lets
    // the next go closer to the estimate, and one that does not sends the next halfway back.
    private const double FirstCaution = 0.01;
    private const double LeastCaution = 1e-4;
    private const double CautionAfterMiss = 0.5;

    // The guess at the eigenvector, and the matrix times it. Sizes 1 and 2 have a formula and need neither.
    private readonly double[] vector = size > 2 ? [.. Enumerable.Repeat(1.0, size)] : [];
    private readonly double[] image = size > 2 ? new double[size] : [];
    private double[]? negatedRows;
    private LuSolver? lu;

    /// <summary>
    /// The root to a relative <paramref name="tolerance"/>, or the largest real part for any other matrix. NaN if an
    /// entry is not finite.
    /// </summary>
    public double Of(ReadOnlySpan<double> matrix, double tolerance)
    {
        if (size == 1)
            return FiniteOrNaN(matrix[0]);
        if (size == 2)
            return FiniteOrNaN(OfTwoByTwo(matrix));
        if (!TryFindShift(matrix, out double shift))
            return ByDecomposition(matrix);

        return ByPowerIteration(matrix, tolerance, shift) ?? ByInverseIteration(matrix, tolerance, shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FiniteOrNaN(double value) => double.IsFinite(value) ? value : double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OfTwoByTwo(ReadOnlySpan<double> matrix)
    {
        double mean = (matrix[0] + matrix[3]) / 2;
        double halfGap = (matrix[0] - matrix[3]) / 2;
        double coupling = matrix[1] * matrix[2];
        double spread = Math.Sqrt(Math.Max(0, (halfGap * halfGap) + coupling));
        if (mean >= 0 || spread == 0)
            return mean + spread;

        // That sum would cancel, so divide the product of the two roots by the other one.
        double determinant = (matrix[0] * matrix[3]) - coupling;
        return determinant / (mean - spread);
    }

    // Finds what to add to the diagonal so that no entry is negative; false where one off the diagonal is.
    private bool TryFindShift(ReadOnlySpan<double> matrix, out double shift)
    {
        // Usually nothing is negative. A pass over whole SIMD packs shows that, and leaves only the tail to check.
        var packs = matrix.Packs<NativePack>();
        NativePack zero = default;
        NativePack isNegative = default;
        foreach (var pack in packs)
            isNegative |= NativePack.Greater(zero, pack);
        int firstInDoubt = NativePack.Any(isNegative) ? 0 : packs.Length * NativePack.Count;

        shift = 0;
        for (int i = firstInDoubt; i < matrix.Length; i++)
        {
            if (matrix[i] < 0)
            {
                // From one diagonal entry to the next is a whole column and one more.
                bool isOnDiagonal = i % (size + 1) == 0;
                if (!isOnDiagonal)
                    return false;
                shift = Math.Max(shift, -matrix[i]);
            }
        }

        return true;
    }

    private double ByDecomposition(ReadOnlySpan<double> matrix)
    {
        var eigenvalues = Spectrum.Of(matrix.ToArray(), size);
        return eigenvalues is null ? double.NaN : eigenvalues.Max(value => value.Real);
    }

    // Null where it has not settled by the time that inverse iteration would have.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double? ByPowerIteration(ReadOnlySpan<double> matrix, double tolerance, double shift)
    {
        int mostIterations = MostPowerIterations();
        for (int iteration = 0; iteration < mostIterations; iteration++)
        {
            var (lower, upper) = MultiplyAndBound(matrix);
            if (double.IsNaN(upper))
                return double.NaN;
            if (upper - lower <= tolerance * (Math.Abs(upper) + shift))
                return (lower + upper) / 2;

            // The shifted matrix has the same eigenvector, and keeps the vector positive.
            Dense.AddScaled(image, shift, vector);
            AdoptImage();
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int MostPowerIterations()
    {
        // Once inverse iteration was needed, it will be again.
        const int AfterSlowMatrix = 20;
        bool hasNeededInverseIteration = lu is not null;
        if (hasNeededInverseIteration)
            return AfterSlowMatrix;

        // An LU costs about size / 3 products, and inverse iteration needs about six.
        const int Least = 30;
        const int Most = 400;
        return Math.Min(Least + (2 * size), Most);
    }

    // Keeps the root between low and high. For a positive vector, (trial * I - matrix) x = vector has a positive
    // solution exactly when the trial lies above the root, so each trial moves one of the two.
    private double ByInverseIteration(ReadOnlySpan<double> matrix, double tolerance, double shift)
    {
        double[] negated = NegateIntoRows(matrix);

        // The shifted matrix has no negative entry, so its root is at least 0.
        double low = -shift;
        double high = double.PositiveInfinity;
        double caution = FirstCaution;
        for (int iteration = 0; iteration < MostInverseIterations; iteration++)
        {
            var bounds = MultiplyAndBound(matrix);
            low = Math.Max(low, bounds.Lower);
            high = Math.Min(high, bounds.Upper);
            double allowed = tolerance * (Math.Abs(high) + shift);
            bool isStillWide = high - low > 2 * allowed;
            if (!isStillWide)
                break;

            double rayleighQuotient = Dense.Dot(image, vector) / Dense.Dot(vector, vector);
            double estimate = Math.Clamp(rayleighQuotient, Math.Min(low, high), high);

            // At least `allowed` below the upper bound, so that a trial above the root always gains something.
            double trial = Math.Min(estimate + (caution * (high - estimate)), high - allowed);
            if (TrySharpenVector(negated, trial))
            {
                high = trial;
                caution = Math.Max(caution * caution, LeastCaution);
            }
            else
            {
                low = trial;
                caution = CautionAfterMiss;
            }
        }

        return high;
    }

    // The products read the matrix column after column, and the LU reads it row after row.
    private double[] NegateIntoRows(ReadOnlySpan<double> matrix)
    {
        negatedRows ??= new double[size * size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                negatedRows[(row * size) + column] = -matrix[(column * size) + row];
        }

        return negatedRows;
    }

    // False where the trial does not lie above the root.
    private bool TrySharpenVector(double[] negated, double trial)
    {
        lu ??= new LuSolver(size, DiagonalBias);
        negated.CopyTo(lu.Matrix, 0);
        for (int i = 0; i < size; i++)
            lu.Matrix[(i * size) + i] += trial;
        if (!lu.Factor())
            return false;

        bool hasSharpened = false;
        for (int solve = 0; solve < SolvesPerTrial; solve++)
        {
            vector.CopyTo(image, 0);
            lu.Solve(image);
            bool isPositive = Array.TrueForAll(image, value => value > 0 && double.IsFinite(value));
            if (!isPositive)
                break;

            AdoptImage();
            hasSharpened = true;
        }

        return hasSharpened;
    }

    // Collatz-Wielandt: the root lies between the smallest and the largest ratio of image to vector.
    private Bounds MultiplyAndBound(ReadOnlySpan<double> matrix)
    {
        Dense.Combine(matrix, vector, image);
        double lower = double.PositiveInfinity;
        double upper = double.NegativeInfinity;
        for (int i = 0; i < size; i++)
        {
            if (!double.IsFinite(image[i]))
                return new(double.NaN, double.NaN);

            double ratio = image[i] / vector[i];
            upper = double.MaxNative(upper, ratio);
            if (vector[i] > DiedOutAt)
                lower = double.MinNative(lower, ratio);
        }

        return new(lower, upper);
    }

    // The image becomes the vector, scaled so that its largest entry is 1.
    private void AdoptImage()
    {
        double largest = 0;
        foreach (double value in image)
            largest = double.MaxNative(largest, value);

        if (largest > 0)
        {
            double scale = 1 / largest;
            for (int i = 0; i < size; i++)
                vector[i] = double.MaxNative(image[i] * scale, SmallestEntry);
        }
        else
        {
            Array.Fill(vector, 1);
        }
    }

    private readonly record struct Bounds(double Lower, double Upper);
}
