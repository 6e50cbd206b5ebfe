namespace SirService.Core.Analysis.Polynomials;

/// <summary>A non-negative solution, or a family of them.</summary>
/// <param name="Values">Null for a family in which no non-negative member was found.</param>
/// <param name="Free">The variables that can vary within a family.</param>
/// <param name="Zero">The variables that are 0 throughout.</param>
internal sealed record Solution(double[]? Values, VariableSet Free, VariableSet Zero)
{
    public bool IsFamily => !Free.IsEmpty;
}
