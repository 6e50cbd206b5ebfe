namespace SirService.Core.Analysis.Polynomials;

/// <summary>
/// A polynomial with floating-point coefficients, in which terms that cancel to rounding error vanish. Arithmetic
/// throws <see cref="IntractableException"/> where the result would be too large.
/// </summary>
internal sealed class Polynomial
{
    // Substitution can grow a polynomial without bound; past these sizes, give up and leave the work to a search.
    private const int MostTerms = 600;
    private const int MostProducts = 20 * MostTerms;

    // Coefficients beyond these sizes are near to overflow or underflow.
    private const double SmallestCoefficient = 1e-200;
    private const double LargestCoefficient = 1e200;

    // A sum this small beside its own terms is their rounding.
    private const double Cancellation = 1e-13;

    private Polynomial(Term[] terms)
    {
        Terms = terms;
        foreach (var term in terms)
            Variables = Variables.Union(term.Powers.Variables());
    }

    public static Polynomial Zero { get; } = Constant(0);

    public static Polynomial One { get; } = Constant(1);

    public Term[] Terms { get; }

    public VariableSet Variables { get; }

    public bool IsZero => Terms.Length == 0;

    public bool IsConstant => Variables.IsEmpty;

    /// <summary>The value of a polynomial that has no variables.</summary>
    public double ConstantValue => At([]);

    /// <summary>Whether its coefficients are all positive or all negative.</summary>
    public bool HasOneSign => Array.TrueForAll(Terms, term => term.IsPositive == Terms[0].IsPositive);

    /// <summary>The variables that stand in every term.</summary>
    public VariableSet CommonFactors =>
        Terms.Aggregate(Variables, (common, term) => common.Intersect(term.Powers.Variables()));

    public static Polynomial operator +(Polynomial a, Polynomial b) => Collect([.. a.Terms, .. b.Terms]);

    public static Polynomial operator -(Polynomial a) =>
        new(Array.ConvertAll(a.Terms, term => term with { Coefficient = -term.Coefficient }));

    public static Polynomial operator -(Polynomial a, Polynomial b) => a + -b;

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        int count = a.Terms.Length * b.Terms.Length;
        if (count > MostProducts)
            throw new IntractableException();

        var products = new Term[count];
        for (int i = 0; i < a.Terms.Length; i++)
        {
            for (int j = 0; j < b.Terms.Length; j++)
                products[(i * b.Terms.Length) + j] = a.Terms[i].Times(b.Terms[j]);
        }

        return Collect(products);
    }

    public static Polynomial Constant(double value) => Collect([new Term(Monomial.One, value)]);

    public static Polynomial Variable(int index) => new([new Term(Monomial.Of(index), 1)]);

    public int Degree(int variable) =>
        Variables.Contains(variable) ? Terms.Max(term => term.Powers.ExponentOf(variable)) : 0;

    /// <summary>What multiplies this power of a variable.</summary>
    public Polynomial Coefficient(int variable, int power)
    {
        var factor = Monomial.Of(variable, power);
        var withPower = Terms.Where(term => term.Powers.ExponentOf(variable) == power);
        return new([.. withPower.Select(term => term.DividedBy(factor))]);
    }

    public Polynomial DividedBy(Monomial factor) => new(Array.ConvertAll(Terms, term => term.DividedBy(factor)));

    public Polynomial ToPower(int exponent)
    {
        var product = One;
        for (int i = 0; i < exponent; i++)
            product *= this;
        return product;
    }

    /// <summary>With the variable replaced by a quotient, multiplied through by the denominator.</summary>
    public Polynomial Substitute(int variable, Polynomial numerator, Polynomial denominator)
    {
        int degree = Degree(variable);
        if (degree == 0)
            return this;

        // Horner's rule, in which each lower power takes one more factor of the denominator.
        var result = Coefficient(variable, degree);
        var denominatorPower = One;
        for (int power = degree - 1; power >= 0; power--)
        {
            denominatorPower *= denominator;
            result = (result * numerator) + (Coefficient(variable, power) * denominatorPower);
        }

        return result;
    }

    /// <summary>
    /// The value, or exactly 0 where the terms cancel to within <paramref name="cancellation"/> of their size.
    /// </summary>
    public double At(double[] values, double cancellation = 0)
    {
        double sum = 0;
        double size = 0;
        foreach (var term in Terms)
        {
            double value = term.At(values);
            sum += value;
            size += Math.Abs(value);
        }

        return Math.Abs(sum) <= cancellation * size ? 0 : sum;
    }

    // Adds up like terms, in place.
    private static Polynomial Collect(Term[] terms)
    {
        terms.AsSpan().Sort(static (a, b) => a.Powers.Bits.CompareTo(b.Powers.Bits));
        int kept = 0;
        int next = 0;
        while (next < terms.Length)
        {
            var powers = terms[next].Powers;
            double sum = 0;
            double size = 0;
            while (next < terms.Length && terms[next].Powers == powers)
            {
                sum += terms[next].Coefficient;
                size += Math.Abs(terms[next].Coefficient);
                next++;
            }

            bool isInRange = size is 0 or (> SmallestCoefficient and < LargestCoefficient);
            if (!isInRange)
                throw new IntractableException();

            if (Math.Abs(sum) > Cancellation * size)
            {
                terms[kept] = new Term(powers, sum);
                kept++;
            }
        }

        if (kept > MostTerms)
            throw new IntractableException();

        Array.Resize(ref terms, kept);
        return new(terms);
    }
}
