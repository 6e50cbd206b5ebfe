namespace SirService.Core.Analysis.Polynomials;

/// <summary>One term of a polynomial.</summary>
internal readonly record struct Term(Monomial Powers, double Coefficient)
{
    public bool IsPositive => Coefficient > 0;

    public Term Times(Term other) => new(Powers * other.Powers, Coefficient * other.Coefficient);

    public Term DividedBy(Monomial factor) => new(Powers / factor, Coefficient);

    public double At(double[] values)
    {
        double product = Coefficient;
        for (int variable = 0; variable < values.Length; variable++)
        {
            for (int factors = Powers.ExponentOf(variable); factors > 0; factors--)
                product *= values[variable];
        }

        return product;
    }
}
