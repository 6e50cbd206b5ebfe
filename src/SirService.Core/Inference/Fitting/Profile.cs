using MathNet.Numerics.LinearAlgebra;

namespace SirService.Core.Inference.Fitting;

/// <summary>One end of an interval, on the scale of the search.</summary>
/// <param name="At">Where the likelihood has fallen enough or, for an open end, as far as the profile got.</param>
/// <param name="IsOpen">The data set no limit on this side.</param>
/// <param name="Better">A better fit than the supposed best, if the profile came across one.</param>
internal sealed record IntervalEnd(double At, bool IsOpen, Visit? Better = null);

/// <summary>Profile-likelihood intervals for any function of the unknowns: hold it away from its estimate, and refit the rest.</summary>
internal sealed class Profile(FitProblem fit, Visit best, double rise, Budget budget)
{
    private const int MostTries = 16;
    private const double Farthest = 45;

    /// <summary>The unknowns' covariance near the best fit. A direction that the data leave free gets a standard deviation of 3.</summary>
    public Matrix<double> Covariance { get; } =
        Matrix<double>
            .Build.Dense(best.Point.Length, best.Point.Length, (i, j) =>
                (best.Information[(i * best.Point.Length) + j] * (i == j ? 1 + 1e-10 : 1)) + (i == j ? 0.11 : 0)
            )
            .Inverse();

    public IntervalEnd End(Func<Parameterization, double[], double> quantityOf, int side)
    {
        var optimizer = new Optimizer(fit, new Likelihood(fit), budget);
        double Quantity(double[] point) => quantityOf(optimizer.Predictor.Map, point);

        var normal = Vector<double>.Build.Dense(Constraint.Gradient(Quantity, best.Point, fit.Unknowns));
        var along = Covariance * normal;
        double centre = Quantity(best.Point),
            variance = along * normal,
            sd = Math.Min(0.5, Math.Sqrt(variance)),
            wanted = Math.Sqrt(2 * rise);
        if (!(sd > 1e-12))
            return new(centre, false);

        // The signed root of the rise in cost is nearly straight in the distance, so a secant finds its crossing in a few tries.
        (double Distance, double Root, double[] Point) inside = (0, 0, best.Point);
        (double Distance, double Root)? outside = null;
        double[] heading = (along / variance).ToArray();
        double distance = wanted * sd;
        for (int tries = 0; tries < MostTries; tries++)
        {
            var constraint = new Constraint(Quantity, centre + (side * distance), 1e3 / (sd * sd));
            double[] start =
            [
                .. inside.Point.Select(
                    (at, j) => at + (side * Math.Clamp(heading[j] * (distance - inside.Distance), -6, 6))
                ),
            ];
            var end = optimizer.Minimize(start, 2e-3, 30, constraint)
                ?? optimizer.Minimize(inside.Point, 2e-3, 30, constraint);
            if (end?.Cost < best.Cost - 0.05)
                return new(centre, false, end);

            double reached = end is null ? distance : side * (Quantity(end.Point) - centre),
                root = end is null ? double.NaN : Math.Sqrt(2 * Math.Max(0, end.Cost - best.Cost));
            if (Math.Abs(root - wanted) < 0.03)
                return new(centre + (side * reached * wanted / root), false);
            if (root < wanted)
            {
                if (reached < distance - (0.2 * sd) || reached > Farthest)
                    return new(centre + (side * reached), outside is null);
                if (reached > inside.Distance)
                    heading =
                    [
                        .. end!.Point.Select((at, j) => side * (at - inside.Point[j]) / (reached - inside.Distance)),
                    ];
                inside = (reached, root, end!.Point);
            }
            else if (end is null && inside.Distance > 5)
            {
                // The model cannot be run that far out, and the data have not objected on the way.
                break;
            }
            else
            {
                outside = (reached, root);
            }

            distance = outside is var (far, farRoot)
                ? double.Lerp(
                    inside.Distance,
                    far,
                    double.IsNaN(farRoot)
                        ? 0.5
                        : Math.Clamp((wanted - inside.Root) / (farRoot - inside.Root), 0.1, 0.97)
                )
                : inside.Distance * Math.Clamp(wanted / inside.Root, 1.02, 2.5);
        }

        return new(centre + (side * (outside is null ? inside.Distance : distance)), outside is null);
    }
}
