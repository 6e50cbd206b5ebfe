using SirService.Core.Inference.Predicting;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Searching;

/// <summary>Fisher scoring with Levenberg-Marquardt damping, inside the unknowns' bounds. For one thread.</summary>
/// <param name="fit">What to fit.</param>
/// <param name="likelihood">The cost to lower.</param>
/// <param name="tolerance">Of the model's runs, as in <see cref="RunTolerance"/>.</param>
/// <param name="budget">Checked at each step.</param>
internal sealed class Optimizer(FitProblem fit, Likelihood likelihood, double tolerance, Budget budget)
{
    // On the logarithmic scale: no step multiplies a value by more than about 4.
    private const double LongestStep = 1.4;

    // A long step that fails has mostly left a curved valley. Damping would turn it across the valley, where the
    // search then crawls, so it is first tried shorter. The reach grows back with each gain. A profile's
    // penalty is a narrower valley still, where shorter steps would end too soon and narrow the interval.
    private const double LongStep = 0.25;
    private const double ReachCut = 3;
    private const double ReachGrowth = 1.5;

    // Damping falls by this factor after a step that gains, and rises by it after one that does not.
    private const double DampingFactor = 10;
    private const double FirstDamping = 1e-4;
    private const double LeastDamping = 1e-9;

    // Up to here a step is nearly a full one, so a failure goes straight to this and a small gain means the end.
    private const double LightDamping = 1e-3;

    // Beyond this the steps are too short to get anywhere.
    private const double MostDamping = 1e6;

    // A search that is stuck has still converged if, by the gradient, a step with this damping gains less than this.
    private const double LevelDamping = 1e-2;
    private const double LevelGain = 0.05;

    // These keep the equations solvable, and damping effective, for an unknown of which the data say nothing.
    private const double Ridge = 1e-9;
    private const double AbsoluteCurvatureFloor = 1e-6;
    private const double RelativeCurvatureFloor = 1e-8;

    private readonly Predictor predictor = new(fit, tolerance, budget);

    public Parameterization Map => predictor.Map;

    /// <summary>Why the last run of the model failed, if one has.</summary>
    public NotComputableException? LastFailure => predictor.LastFailure;

    /// <summary>Null where the model cannot be run at the start.</summary>
    /// <param name="start">It may lie outside the bounds.</param>
    /// <param name="stopping">When to stop.</param>
    /// <param name="constraint">For a profile.</param>
    public Visit? Minimize(double[] start, StoppingRule stopping, Constraint? constraint = null)
    {
        double PenalizedCost(Visit visit) => visit.Cost + (constraint?.Penalty(visit.Point) ?? 0);

        if (Evaluate(fit.NearestSearched(start), near: null) is not { } best)
            return null;

        double damping = FirstDamping;
        double reach = LongestStep;
        bool isProfile = constraint is not null;
        for (int step = 0; step < stopping.MostSteps; step++)
        {
            budget.Check();
            var derivatives = constraint?.PenalizedDerivatives(best, fit) ?? best.Derivatives;

            // On a parabola, the step to the bottom gains half of what the gradient alone foretells.
            double promised = GainByGradient(best, derivatives, LeastDamping) / 2;
            if (promised < stopping.LeastGain)
                return best with { IsConverged = true };

            var (trial, length) = TryStep(best, derivatives, damping, reach);
            double gained = trial is null ? 0 : PenalizedCost(best) - PenalizedCost(trial);
            if (trial is not null && gained > 0)
            {
                bool wasCut = reach < LongestStep;
                best = trial;
                damping = Math.Max(damping / DampingFactor, LeastDamping);
                reach = Math.Min(ReachGrowth * reach, LongestStep);

                // On a flat ridge, or within the solver's own error, steps stop gaining before the promise runs out.
                if (gained < stopping.LeastGain && damping <= LightDamping && !wasCut)
                    return best with { IsConverged = true };
            }
            else if (length > LongStep && !isProfile)
            {
                reach = length / ReachCut;
            }
            else
            {
                damping = Math.Max(damping * DampingFactor, LightDamping);
                if (damping > MostDamping)
                    return best with { IsConverged = GainByGradient(best, derivatives, LevelDamping) < LevelGain };
            }
        }

        return best;
    }

    /// <summary>Null where the model cannot be run, or its cost is not finite.</summary>
    private Visit? Evaluate(double[] point, Score? near)
    {
        if (predictor.WithSlopes(point) is not { } prediction)
            return null;

        var score = likelihood.Of(prediction.Means, near);
        if (!double.IsFinite(score.Cost))
            return null;

        return new Visit(point, score, likelihood.Derivatives(score, prediction.Slopes));
    }

    private (Visit? Reached, double Length) TryStep(
        Visit from,
        CostDerivatives derivatives,
        double damping,
        double reach
    )
    {
        if (SolveForStep(from, derivatives, damping) is not { } step)
            return (null, 0);

        double length = Dense.LargestMagnitude(step);
        double shortening = Math.Min(1, reach / length);
        var reached = from.Point.Zip(step, (coordinate, change) => coordinate + (shortening * change));
        return (Evaluate(fit.NearestSearched(reached), from.Score), shortening * length);
    }

    /// <summary>What a step would gain if the cost were straight; infinite where there is no step.</summary>
    private double GainByGradient(Visit from, CostDerivatives derivatives, double damping) =>
        SolveForStep(from, derivatives, damping) is { } step
            ? -Dense.Dot(step, derivatives.Gradient)
            : double.PositiveInfinity;

    /// <summary>Null where the damped equations have no solution.</summary>
    private double[]? SolveForStep(Visit from, CostDerivatives derivatives, double damping)
    {
        double[] gradient = derivatives.Gradient;
        int count = gradient.Length;

        // An unknown that is pressed against its bound stays out of the step.
        bool IsHeld(int j) =>
            gradient[j] > 0 ? from.Point[j] <= fit.Unknowns[j].Lowest : from.Point[j] >= fit.Unknowns[j].Highest;

        // Damping goes by the data's own curvature, since that of a constraint would swamp it.
        var ofData = from.Derivatives;
        double floor = AbsoluteCurvatureFloor + (RelativeCurvatureFloor * Dense.LargestMagnitude(ofData.Curvature));

        var equations = new LuSolver(count);
        double[] step = new double[count];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < count; j++)
                equations.Matrix[(i * count) + j] = IsHeld(i) || IsHeld(j) ? 0 : derivatives.CurvatureAt(i, j);

            equations.Matrix[(i * count) + i] += Ridge + (damping * (ofData.CurvatureAt(i, i) + floor));
            step[i] = IsHeld(i) ? 0 : -gradient[i];
        }

        if (!equations.Factor())
            return null;

        equations.Solve(step);
        return Array.TrueForAll(step, double.IsFinite) ? step : null;
    }
}
