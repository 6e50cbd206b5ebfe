namespace SirService.Core.Solvers;

/// <summary>
/// y' = f(t, y). Its arrays are padded with zeros to <see cref="Length"/>, a whole number of SIMD packs.
/// </summary>
internal interface IOdeSystem
{
    int Length { get; }

    /// <summary>The cost of one <see cref="Factor"/>, counted in evaluations.</summary>
    double FactorCost { get; }

    /// <summary>Writes f at this point.</summary>
    void Evaluate(double time, ReadOnlySpan<double> state, Span<double> slope);

    /// <summary>
    /// Takes the Jacobian J at this point, writes the partial derivative of f by time, and returns a bound on J's
    /// eigenvalues.
    /// </summary>
    double Linearize(double time, ReadOnlySpan<double> state, Span<double> byTime);

    /// <summary>Prepares <c>shift * I - J</c> for <see cref="Solve"/>; false where it is singular.</summary>
    bool Factor(double shift);

    /// <summary>Replaces the right-hand side with the solution, for the matrix that was last factored.</summary>
    void Solve(Span<double> rightHandSide);
}
