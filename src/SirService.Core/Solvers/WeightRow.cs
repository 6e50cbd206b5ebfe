namespace SirService.Core.Solvers;

/// <summary>The weighted sums of a Runge-Kutta step, in the order of <see cref="Tableau.Weights"/>.</summary>
internal enum WeightRow
{
    Solution,
    Error,
    QuadraticTerm,
    CubicTerm,
    QuarticTerm,
}
