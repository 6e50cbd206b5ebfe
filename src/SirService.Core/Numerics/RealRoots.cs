namespace SirService.Core.Numerics;

/// <summary>Real roots of a polynomial (lowest power first), isolated between those of its derivative.</summary>
internal static class RealRoots
{
    // A value within this share of the size of its terms is zero but for rounding.
    private const double RoundingShare = 1e-14;

    // Rounding splits a double root in two, about the square root of that share apart.
    private const double SameRootWithin = 1e-6;

    // A few units in the last place of a double.
    private const double Precision = 1e-15;

    // Enough for bisection alone to cross nearly the whole range of doubles.
    private const int MostIterations = 2000;

    private enum Crossing
    {
        Rising,
        Falling,
    }

    /// <summary>Writes the points strictly between two others where the sign changes, ascending.</summary>
    /// <returns>How many there are.</returns>
    public static int SignChanges(ReadOnlySpan<double> coefficients, double from, double to, Span<double> roots)
    {
        int degree = coefficients.Length - 1;
        if (degree < 1)
            return 0;

        // From one turning point to the next the polynomial is monotonic, and so has one root at most.
        Span<double> slope = stackalloc double[degree];
        Span<double> stretchEnds = stackalloc double[degree];
        Differentiate(coefficients, slope);
        int turns = SignChanges(slope, from, to, stretchEnds);
        stretchEnds[turns] = to;

        int count = 0;
        double low = from;
        double atLow = Value(coefficients, low);
        foreach (double high in stretchEnds[..(turns + 1)])
        {
            double atHigh = Value(coefficients, high);
            bool rises = atLow < 0 && atHigh > 0;
            bool falls = atLow > 0 && atHigh < 0;
            if (rises || falls)
            {
                roots[count] = Refine(coefficients, slope, low, high, rises ? Crossing.Rising : Crossing.Falling);
                count++;
            }

            low = high;
            atLow = atHigh;
        }

        return count;
    }

    /// <summary>Every positive root, including those where the polynomial only touches zero.</summary>
    public static List<double> Positive(double[] coefficients)
    {
        double bound = BoundOnRoots(coefficients);
        double[] slope = new double[coefficients.Length - 1];
        Differentiate(coefficients, slope);

        double[] turningPoints = PositiveSignChanges(slope, bound);
        double[] touches = Array.FindAll(turningPoints, x => IsZeroButForRounding(coefficients, x));

        List<double> roots = [.. touches];
        foreach (double crossing in PositiveSignChanges(coefficients, bound))
        {
            bool isKnown = Array.Exists(touches, touch => Math.Abs(crossing - touch) <= SameRootWithin * touch);
            if (!isKnown)
                roots.Add(crossing);
        }

        return roots;
    }

    // Fujiwara's bound on the size of any root, doubled so that none lies on it.
    private static double BoundOnRoots(double[] coefficients)
    {
        int degree = coefficients.Length - 1;
        double SizeImpliedBy(int power)
        {
            double ratio = Math.Abs(coefficients[power] / coefficients[degree]);
            return Math.Pow(ratio, 1.0 / (degree - power));
        }

        return 4 * Enumerable.Range(0, degree).Max(SizeImpliedBy);
    }

    private static double[] PositiveSignChanges(double[] coefficients, double bound)
    {
        double[] found = new double[coefficients.Length];
        int count = SignChanges(coefficients, from: 0, to: bound, found);
        return found[..count];
    }

    private static bool IsZeroButForRounding(double[] coefficients, double x)
    {
        double sizeOfTerms = Value(Array.ConvertAll(coefficients, Math.Abs), x);
        return Math.Abs(Value(coefficients, x)) <= RoundingShare * sizeOfTerms;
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
        Crossing crossing
    )
    {
        bool endsPositive = crossing == Crossing.Rising;
        double x = (low + high) / 2;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double value = Value(coefficients, x);
            bool isPositive = value > 0;
            if (isPositive == endsPositive)
                high = x;
            else
                low = x;

            double next = x - (value / Value(slope, x));
            bool hasStoppedMoving = Math.Abs(next - x) <= Precision * Math.Abs(x);
            bool isBracketClosed = high - low <= Precision * Math.Abs(high);
            if (value == 0 || hasStoppedMoving || isBracketClosed)
                break;

            bool staysInBracket = next > low && next < high;
            x = staysInBracket ? next : (low + high) / 2;
        }

        return x;
    }
}
