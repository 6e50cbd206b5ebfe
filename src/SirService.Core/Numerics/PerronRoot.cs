namespace SirService.Core.Numerics;

/// <summary>
/// The largest real eigenvalue of a matrix with no negative entry off its diagonal, without a full decomposition.
/// Each call starts from the eigenvector of the last, which suits a matrix that changes slowly along a run.
/// </summary>
internal sealed class PerronRoot(int size)
{
    // Keeps every entry positive, as the bounds need, where the true eigenvector has zeros.
    private const double SmallestEntry = 1e-150;
    private const int MostInverseIterations = 200;

    private readonly double[] vector = size > 2 ? [.. Enumerable.Repeat(1.0, size)] : [];
    private readonly double[] image = size > 2 ? new double[size] : [];
    private double[]? negated;
    private LuSolver? inverse;

    /// <summary>The root to a relative <paramref name="tolerance"/>, or the largest real part for any other matrix. NaN if an entry is not finite.</summary>
    public double Of(ReadOnlySpan<double> matrix, double tolerance)
    {
        if (size == 1)
            return double.IsFinite(matrix[0]) ? matrix[0] : double.NaN;
        if (size == 2)
            return OfTwo(matrix);

        if (!TryShift(matrix, out double shift))
            return ByDecomposition(matrix);

        // An LU costs about size / 3 products, and inverse iteration needs about six. Once it was needed, it will be again.
        for (int iteration = 0; iteration < (inverse is null ? Math.Min(30 + (2 * size), 400) : 20); iteration++)
        {
            var (lower, upper) = Bounds(matrix);
            if (double.IsNaN(upper))
                return double.NaN;
            if (upper - lower <= tolerance * (Math.Abs(upper) + shift))
                return (lower + upper) / 2;
            Dense.AddScaled(image, shift, vector);
            Adopt(image);
        }

        return ByInverseIteration(matrix, tolerance, shift);
    }

    private static double OfTwo(ReadOnlySpan<double> m)
    {
        double mean = (m[0] + m[3]) / 2,
            gap = (m[0] - m[3]) / 2,
            spread = Math.Sqrt(Math.Max(0, (gap * gap) + (m[1] * m[2])));

        // Through the determinant where the sum would cancel.
        double root = mean >= 0 || spread == 0 ? mean + spread : ((m[0] * m[3]) - (m[1] * m[2])) / (mean - spread);
        return double.IsFinite(root) ? root : double.NaN;
    }

    // The shift that leaves no entry negative; false where one off the diagonal is.
    private bool TryShift(ReadOnlySpan<double> matrix, out double shift)
    {
        shift = 0;
        var packs = matrix.Packs<NativePack>();
        NativePack negative = default;
        foreach (var pack in packs)
            negative |= NativePack.Greater(default, pack);
        for (int i = NativePack.Any(negative) ? 0 : packs.Length * NativePack.Count; i < matrix.Length; i++)
        {
            if (!(matrix[i] < 0))
                continue;
            if (i % (size + 1) != 0)
                return false;
            shift = Math.Max(shift, -matrix[i]);
        }

        return true;
    }

    private double ByDecomposition(ReadOnlySpan<double> matrix) =>
        Spectrum.Of(matrix.ToArray(), size)?.Max(value => value.Real) ?? double.NaN;

    // Collatz-Wielandt: the root lies between the smallest and the largest ratio of image to vector.
    private (double Lower, double Upper) Bounds(ReadOnlySpan<double> matrix)
    {
        Dense.Combine(matrix, vector, image);
        double lower = double.PositiveInfinity,
            upper = double.NegativeInfinity;
        for (int i = 0; i < size; i++)
        {
            double ratio = image[i] / vector[i];
            if (!double.IsFinite(image[i]))
                return (double.NaN, double.NaN);
            upper = double.MaxNative(upper, ratio);

            // Entries that have died out belong to a part of the matrix with a smaller root.
            if (vector[i] > 1e-100)
                lower = double.MinNative(lower, ratio);
        }

        return (lower, upper);
    }

    // Inverse iteration inside a bracket: (s - M) x = v has a positive solution exactly when s lies above the root.
    private double ByInverseIteration(ReadOnlySpan<double> matrix, double tolerance, double shift)
    {
        double low = -shift,
            high = double.PositiveInfinity;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                (negated ??= new double[size * size])[(i * size) + j] = -matrix[(j * size) + i];
        }

        // Each trial that lies above the root lets the next go closer to the estimate.
        double caution = 0.01;
        for (int iteration = 0; iteration < MostInverseIterations; iteration++)
        {
            var (lower, upper) = Bounds(matrix);
            (low, high) = (Math.Max(low, lower), Math.Min(high, upper));
            double allowed = tolerance * (Math.Abs(high) + shift),
                estimate = Math.Clamp(Dense.Dot(image, vector) / Dense.Dot(vector, vector), Math.Min(low, high), high);
            if (!(high - low > 2 * allowed))
                return high;

            double trial = Math.Min(estimate + (caution * (high - estimate)), high - allowed);
            (low, high, caution) = Sharpen(trial)
                ? (low, trial, Math.Max(caution * caution, 1e-4))
                : (trial, high, 0.5);
        }

        return high;
    }

    private bool Sharpen(double trial)
    {
        inverse ??= new LuSolver(size, diagonalBias: 1e100);
        negated!.CopyTo(inverse.Matrix, 0);
        for (int i = 0; i < size; i++)
            inverse.Matrix[i * (size + 1)] += trial;
        if (!inverse.Factor())
            return false;
        for (int repeat = 0; repeat < 2; repeat++)
        {
            vector.CopyTo(image, 0);
            inverse.Solve(image);
            if (!Array.TrueForAll(image, value => value > 0 && double.IsFinite(value)))
                return repeat > 0;
            Adopt(image);
        }

        return true;
    }

    private void Adopt(double[] direction)
    {
        double largest = 0;
        foreach (double value in direction)
            largest = double.MaxNative(largest, value);
        double scale = largest > 0 ? 1 / largest : 0;
        for (int i = 0; i < size; i++)
            vector[i] = largest > 0 ? double.MaxNative(direction[i] * scale, SmallestEntry) : 1;
    }
}
