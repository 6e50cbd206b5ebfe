using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Inference.Searching;

namespace SirService.Core.Inference.Profiling;

/// <summary>The likelihood around a best fit, for profile-likelihood intervals.</summary>
/// <param name="Fit">What was fitted.</param>
/// <param name="Best">The best point.</param>
/// <param name="Rise">How far the cost rises from there to the ends of an interval.</param>
internal sealed record Profile(FitProblem Fit, Visit Best, double Rise)
{
    // Gives a direction that the data leave free a standard deviation of 3.
    private const double LeastCurvature = 0.11;

    // Keeps the matrix invertible where the curvature is so large that rounding would swallow that.
    private const double RelativeRidge = 1e-10;

    /// <summary>The unknowns' covariance near the best fit.</summary>
    public Matrix<double> Covariance { get; } = CovarianceFrom(Best.Derivatives);

    /// <summary>One for each quantity. Every end is sought by itself.</summary>
    public ProfileInterval[] Intervals(ProfiledQuantity[] quantities, Workers workers, Budget budget)
    {
        Side[] sides = [Side.Lower, Side.Upper];
        var searches = (from quantity in quantities from side in sides select (quantity, side)).ToArray();
        IntervalEnd FindEnd(int i) => new ProfileWalk(this, searches[i].quantity, searches[i].side, budget).FindEnd();

        var ends = workers.Map(searches.Length, FindEnd);
        return [.. ends.Chunk(sides.Length).Select(pair => new ProfileInterval(pair[0], pair[1]))];
    }

    private static Matrix<double> CovarianceFrom(CostDerivatives derivatives)
    {
        int count = derivatives.Gradient.Length;
        var curvature = Matrix<double>.Build.Dense(count, count, derivatives.CurvatureAt);
        for (int i = 0; i < count; i++)
            curvature[i, i] = (curvature[i, i] * (1 + RelativeRidge)) + LeastCurvature;
        return curvature.Inverse();
    }
}
