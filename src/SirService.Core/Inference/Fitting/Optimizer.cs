using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>A point of the search, with its score and the score's derivatives.</summary>
internal sealed record Visit(double[] Point, Score Score, double[] Gradient, double[] Information)
{
    public double Cost => Score.Cost;

    public bool IsConverged { get; init; }
}

/// <summary>Holds a function of the unknowns near a target by a stiff penalty, for a profile of the likelihood.</summary>
internal sealed record Constraint(Func<double[], double> Quantity, double Target, double Stiffness)
{
    public double Penalty(double[] point) => Stiffness / 2 * Math.Pow(Quantity(point) - Target, 2);

    public static double[] Gradient(Func<double[], double> quantity, double[] point, Unknown[] unknowns) =>
        [
            .. point.Select(
                (at, j) =>
                {
                    double[] up = [.. point],
                        down = [.. point];
                    (up[j], down[j]) = (
                        Math.Min(at + 1e-5, unknowns[j].Highest),
                        Math.Max(at - 1e-5, unknowns[j].Lowest)
                    );
                    return (quantity(up) - quantity(down)) / (up[j] - down[j]) is var slope && double.IsFinite(slope)
                        ? slope
                        : 0;
                }
            ),
        ];
}

/// <summary>Fisher scoring with Levenberg-Marquardt damping, inside the unknowns' bounds. For one thread.</summary>
internal sealed class Optimizer(FitProblem fit, Likelihood likelihood, Budget budget)
{
    // On the logarithmic scale: no step multiplies a value by more than about 4.
    private const double LongestStep = 1.4;

    public Predictor Predictor { get; } = new(fit, budget);

    /// <summary>Null where the model cannot be run at the start.</summary>
    /// <param name="start">It may lie outside the bounds.</param>
    /// <param name="goal">It has converged when a full step promises to lower the cost by less than this.</param>
    /// <param name="mostSteps">After which it returns what it has.</param>
    /// <param name="constraint">For a profile.</param>
    public Visit? Minimize(double[] start, double goal, int mostSteps, Constraint? constraint = null)
    {
        double Total(Visit visit) => visit.Cost + (constraint?.Penalty(visit.Point) ?? 0);

        var best = Evaluate(Bounded(start), null);
        double damping = 1e-4;
        for (int step = 0; best is not null && step < mostSteps; step++)
        {
            budget.Check();
            var (gradient, curvature) = WithPenalty(best, constraint);
            double promised = Solve(best, gradient, curvature, 1e-9) is { } full
                ? -Dense.Dot(full, gradient) / 2
                : double.PositiveInfinity;
            if (promised < goal)
                return best with { IsConverged = true };

            var change = Solve(best, gradient, curvature, damping);
            double shrink = change is null ? 0 : Math.Min(1, LongestStep / Dense.LargestMagnitude(change));
            var trial = change is null
                ? null
                : Evaluate(Bounded([.. best.Point.Zip(change, (at, by) => at + (shrink * by))]), best.Score);
            double gained = trial is null ? double.NaN : Total(best) - Total(trial);
            (best, damping) =
                gained > 0 ? (trial!, Math.Max(damping / 10, 1e-9)) : (best, Math.Max(damping * 10, 1e-3));

            // On a flat ridge, or within the solver's own error, steps stop gaining before the promise runs out.
            if ((gained > 0 && gained < goal && damping <= 1e-3) || damping > 1e6)
                return best with { IsConverged = damping <= 1e6 || IsLevel(best, gradient, curvature) };
        }

        return best;
    }

    private double[] Bounded(double[] point) =>
        [.. point.Select((at, j) => Math.Clamp(at, fit.Unknowns[j].Lowest, fit.Unknowns[j].Highest))];

    private Visit? Evaluate(double[] point, Score? near)
    {
        if (
            Predictor.WithSlopes(point) is not { } prediction
            || likelihood.Of(prediction.Means, near) is not { Cost: > double.MinValue and < double.MaxValue } score
        )
            return null;
        var (gradient, information) = likelihood.Derivatives(score, prediction.Slopes);
        return new(point, score, gradient, information);
    }

    private bool IsLevel(Visit at, double[] gradient, double[] curvature) =>
        Solve(at, gradient, curvature, 1e-2) is { } step && -Dense.Dot(step, gradient) < 0.05;

    private (double[] Gradient, double[] Curvature) WithPenalty(Visit at, Constraint? constraint)
    {
        if (constraint is null)
            return (at.Gradient, at.Information);
        double[] normal = Constraint.Gradient(constraint.Quantity, at.Point, fit.Unknowns);
        double pull = constraint.Stiffness * (constraint.Quantity(at.Point) - constraint.Target);
        return (
            [.. at.Gradient.Select((slope, j) => slope + (pull * normal[j]))],
            [
                .. at.Information.Select(
                    (entry, k) => entry + (constraint.Stiffness * normal[k / normal.Length] * normal[k % normal.Length])
                ),
            ]
        );
    }

    // An unknown that is pressed against its bound stays out of the step.
    private double[]? Solve(Visit at, double[] gradient, double[] curvature, double damping)
    {
        int count = gradient.Length;
        bool IsHeld(int j) =>
            gradient[j] > 0 ? at.Point[j] <= fit.Unknowns[j].Lowest : at.Point[j] >= fit.Unknowns[j].Highest;

        var lu = new LuSolver(count);
        double[] step = new double[count];
        double floor = 1e-6 + (1e-8 * Dense.LargestMagnitude(at.Information));
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
                lu.Matrix[(i * count) + j] = IsHeld(i) || IsHeld(j) ? 0 : curvature[(i * count) + j];
            lu.Matrix[i * (count + 1)] += 1e-9 + (damping * (at.Information[i * (count + 1)] + floor));
            step[i] = IsHeld(i) ? 0 : -gradient[i];
        }

        if (!lu.Factor())
            return null;
        lu.Solve(step);
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }
}
