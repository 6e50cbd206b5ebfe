namespace SirService.Core.Analysis;

/// <summary>The exponents of up to <see cref="Polynomial.MostVariables"/> variables, five bits each.</summary>
internal readonly record struct Monomial(UInt128 Bits)
{
    private const int Width = 5;

    // The top bit of each exponent stays clear, so that a product that overflows shows.
    private static readonly UInt128 Overflow = Enumerable
        .Range(0, Polynomial.MostVariables)
        .Aggregate(UInt128.Zero, (mask, i) => mask | Of(i, 16).Bits);

    public bool IsAtMostLinear =>
        Bits == 0 || (UInt128.IsPow2(Bits) && (int)UInt128.TrailingZeroCount(Bits) % Width == 0);

    public int this[int variable] => (int)(Bits >> (Width * variable)) & 31;

    public static Monomial operator *(Monomial a, Monomial b) =>
        ((a.Bits + b.Bits) & Overflow) == 0 ? new(a.Bits + b.Bits) : throw new IntractableException();

    public static Monomial operator /(Monomial a, Monomial b) => new(a.Bits - b.Bits);

    public static Monomial Of(int variable, int power = 1) => new((UInt128)power << (Width * variable));

    /// <summary>The variables in it, as a set of bits.</summary>
    public int Variables()
    {
        int set = 0,
            variable = 0;
        for (var rest = Bits; rest != 0; rest >>= Width, variable++)
            set |= ((int)rest & 31) != 0 ? 1 << variable : 0;
        return set;
    }
}

/// <summary>The equations are not polynomial, or grow too large to eliminate.</summary>
internal sealed class IntractableException : Exception;

/// <summary>A polynomial with floating-point coefficients, in which terms that cancel to rounding error vanish.</summary>
internal sealed class Polynomial
{
    public const int MostVariables = 25;

    private const int MostTerms = 600;
    private const double Cancellation = 1e-13;

    private Polynomial((Monomial Powers, double Coefficient)[] terms)
    {
        Terms = terms;
        foreach (var (powers, _) in terms)
            Variables |= powers.Variables();
    }

    public (Monomial Powers, double Coefficient)[] Terms { get; }

    /// <summary>The variables in it, as a set of bits.</summary>
    public int Variables { get; }

    public bool IsZero => Terms.Length == 0;

    public bool HasOneSign => Array.TrueForAll(Terms, term => term.Coefficient > 0 == Terms[0].Coefficient > 0);

    public static Polynomial operator +(Polynomial a, Polynomial b) => Collect([.. a.Terms, .. b.Terms]);

    public static Polynomial operator -(Polynomial a) =>
        new(Array.ConvertAll(a.Terms, term => (term.Powers, -term.Coefficient)));

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        if (a.Terms.Length * b.Terms.Length > 20 * MostTerms)
            throw new IntractableException();
        var products = new (Monomial, double)[a.Terms.Length * b.Terms.Length];
        for (int i = 0; i < products.Length; i++)
        {
            var (left, right) = (a.Terms[i / b.Terms.Length], b.Terms[i % b.Terms.Length]);
            products[i] = (left.Powers * right.Powers, left.Coefficient * right.Coefficient);
        }

        return Collect(products);
    }

    public static Polynomial Constant(double value) => Collect([(default, value)]);

    public static Polynomial Variable(int index) => new([(Monomial.Of(index), 1)]);

    public int Degree(int variable) => (Variables >> variable & 1) == 0 ? 0 : Terms.Max(term => term.Powers[variable]);

    /// <summary>What multiplies this power of a variable.</summary>
    public Polynomial Coefficient(int variable, int power) =>
        new([
            .. Terms
                .Where(term => term.Powers[variable] == power)
                .Select(term => (term.Powers / Monomial.Of(variable, power), term.Coefficient)),
        ]);

    public Polynomial DividedBy(Monomial factor) =>
        new(Array.ConvertAll(Terms, term => (term.Powers / factor, term.Coefficient)));

    /// <summary>With the variable replaced by a quotient, multiplied through by the denominator.</summary>
    public Polynomial Substitute(int variable, Polynomial numerator, Polynomial denominator)
    {
        int degree = Degree(variable);
        if (degree == 0)
            return this;
        Polynomial result = Coefficient(variable, degree),
            scale = Constant(1);
        for (int power = degree - 1; power >= 0; power--)
            result = (result * numerator) + (Coefficient(variable, power) * (scale *= denominator));
        return result;
    }

    /// <summary>The value, or exactly 0 where the terms cancel to within <paramref name="cancellation"/> of their size.</summary>
    public double At(double[] values, double cancellation = 0)
    {
        double sum = 0,
            size = 0;
        foreach (var (powers, coefficient) in Terms)
        {
            double term = coefficient;
            for (int variable = 0; variable < values.Length; variable++)
            {
                for (int k = powers[variable]; k > 0; k--)
                    term *= values[variable];
            }

            (sum, size) = (sum + term, size + Math.Abs(term));
        }

        return Math.Abs(sum) <= cancellation * size ? 0 : sum;
    }

    private static Polynomial Collect((Monomial Powers, double Coefficient)[] terms)
    {
        terms.AsSpan().Sort(static (a, b) => a.Powers.Bits.CompareTo(b.Powers.Bits));
        int count = 0;
        for (int i = 0; i < terms.Length; )
        {
            var (powers, sum, size) = (terms[i].Powers, 0.0, 0.0);
            for (; i < terms.Length && terms[i].Powers == powers; i++)
                (sum, size) = (sum + terms[i].Coefficient, size + Math.Abs(terms[i].Coefficient));
            if (size is not (0 or (> 1e-200 and < 1e200)))
                throw new IntractableException();
            if (Math.Abs(sum) > Cancellation * size)
                terms[count++] = (powers, sum);
        }

        return count <= MostTerms
            ? new(count == terms.Length ? terms : terms[..count])
            : throw new IntractableException();
    }
}
