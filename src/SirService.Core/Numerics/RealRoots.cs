namespace SirService.Core.Numerics;

/// <summary>Real roots of a polynomial (lowest power first), isolated between those of its derivative.</summary>
internal static class RealRoots
{
    /// <summary>Writes the points in (<paramref name="from"/>, <paramref name="to"/>) where the sign changes, ascending, and returns how many.</summary>
    public static int SignChanges(ReadOnlySpan<double> coefficients, double from, double to, Span<double> roots)
    {
        int degree = coefficients.Length - 1;
        if (degree < 1)
            return 0;

        Span<double> slope = stackalloc double[degree],
            edges = stackalloc double[degree];
        Differentiate(coefficients, slope);
        int turns = SignChanges(slope, from, to, edges),
            count = 0;
        edges[turns] = to;
        double low = from,
            atLow = Value(coefficients, from);
        foreach (double high in edges[..(turns + 1)])
        {
            double atHigh = Value(coefficients, high);
            if ((atLow < 0 && atHigh > 0) || (atLow > 0 && atHigh < 0))
                roots[count++] = Refine(coefficients, slope, low, high, atLow < 0);
            (low, atLow) = (high, atHigh);
        }

        return count;
    }

    /// <summary>Every positive root, including those where the polynomial only touches zero.</summary>
    public static List<double> Positive(double[] coefficients)
    {
        // Fujiwara's bound on the size of any root.
        int degree = coefficients.Length - 1;
        double bound =
            4
            * Enumerable
                .Range(0, degree)
                .Max(i => Math.Pow(Math.Abs(coefficients[i] / coefficients[degree]), 1.0 / (degree - i)));
        double[] slope = new double[degree],
            found = new double[degree],
            sizes = Array.ConvertAll(coefficients, Math.Abs);
        Differentiate(coefficients, slope);

        List<double> roots =
        [
            .. found[..SignChanges(slope, 0, bound, found)]
                .Where(x => Math.Abs(Value(coefficients, x)) <= 1e-14 * Value(sizes, x)),
        ];
        roots.AddRange([
            .. found[..SignChanges(coefficients, 0, bound, found)]
                .Where(x => !roots.Exists(touch => Math.Abs(x - touch) <= 1e-6 * touch)),
        ]);
        return roots;
    }

    private static void Differentiate(ReadOnlySpan<double> coefficients, Span<double> slope)
    {
        for (int i = 0; i < slope.Length; i++)
            slope[i] = (i + 1) * coefficients[i + 1];
    }

    private static double Value(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
            sum = (sum * x) + coefficients[i];
        return sum;
    }

    // Newton's method, bisecting whenever it would leave the bracket.
    private static double Refine(
        ReadOnlySpan<double> coefficients,
        ReadOnlySpan<double> slope,
        double low,
        double high,
        bool rising
    )
    {
        double x = (low + high) / 2;
        for (int iteration = 0; iteration < 2000; iteration++)
        {
            double value = Value(coefficients, x);
            if (value > 0 == rising)
                high = x;
            else
                low = x;

            double next = x - (value / Value(slope, x));
            if (value == 0 || Math.Abs(next - x) <= 1e-15 * Math.Abs(x) || high - low <= 1e-15 * Math.Abs(high))
                break;
            x = next > low && next < high ? next : (low + high) / 2;
        }

        return x;
    }
}
