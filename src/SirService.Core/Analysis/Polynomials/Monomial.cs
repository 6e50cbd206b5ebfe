namespace SirService.Core.Analysis.Polynomials;

/// <summary>A product of powers of variables. The exponents are packed in one integer, so a product is a sum.</summary>
internal readonly record struct Monomial(UInt128 Bits)
{
    /// <summary>As many exponents as fit in 128 bits.</summary>
    public const int MostVariables = 128 / BitsPerExponent;

    /// <summary>The top bit of each exponent stays clear, so that a product that overflows shows.</summary>
    public const int LargestExponent = OverflowBit - 1;

    private const int BitsPerExponent = 5;
    private const int ExponentMask = (1 << BitsPerExponent) - 1;
    private const int OverflowBit = 1 << (BitsPerExponent - 1);

    private static readonly UInt128 OverflowBits = Enumerable
        .Range(0, MostVariables)
        .Aggregate(UInt128.Zero, (bits, variable) => bits | Of(variable, OverflowBit).Bits);

    public static Monomial One => default;

    /// <summary>Whether it is 1, or one variable to the first power.</summary>
    public bool IsAtMostLinear => this == One || this == Of(Variables().First);

    public static Monomial operator *(Monomial a, Monomial b)
    {
        var sum = a.Bits + b.Bits;
        if ((sum & OverflowBits) != 0)
            throw new IntractableException();

        return new(sum);
    }

    /// <summary>The divisor must be a factor.</summary>
    public static Monomial operator /(Monomial a, Monomial b) => new(a.Bits - b.Bits);

    public static Monomial Of(int variable, int power = 1) => new((UInt128)power << (BitsPerExponent * variable));

    public int ExponentOf(int variable) => (int)(Bits >> (BitsPerExponent * variable)) & ExponentMask;

    public VariableSet Variables()
    {
        var set = VariableSet.None;
        var rest = Bits;
        for (int variable = 0; rest != 0; variable++)
        {
            if (((int)rest & ExponentMask) != 0)
                set = set.With(variable);
            rest >>= BitsPerExponent;
        }

        return set;
    }
}
