namespace SirService.Core.Inference.Searching;

/// <summary>Holds a function of the unknowns near a target by a stiff penalty, for a likelihood profile.</summary>
internal sealed record Constraint(Func<double[], double> Quantity, double Target, double Stiffness)
{
    public double Penalty(double[] point) => Stiffness / 2 * Math.Pow(Quantity(point) - Target, 2);

    /// <summary>The derivatives of cost and penalty together, with the quantity taken as straight.</summary>
    public CostDerivatives PenalizedDerivatives(Visit visit, FitProblem fit)
    {
        double[] slopes = CentralDifference.Gradient(Quantity, visit.Point, fit);
        double pull = Stiffness * (Quantity(visit.Point) - Target);

        int count = slopes.Length;
        double[] gradient = [.. visit.Derivatives.Gradient];
        double[] curvature = [.. visit.Derivatives.Curvature];
        for (int i = 0; i < count; i++)
        {
            gradient[i] += pull * slopes[i];
            for (int j = 0; j < count; j++)
                curvature[(i * count) + j] += Stiffness * slopes[i] * slopes[j];
        }

        return new CostDerivatives(gradient, curvature);
    }
}
