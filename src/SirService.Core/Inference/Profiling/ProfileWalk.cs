using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Inference.Predicting;
using SirService.Core.Inference.Searching;

namespace SirService.Core.Inference.Profiling;

/// <summary>
/// Seeks one end of a profile-likelihood interval: it holds a quantity at a distance from its estimate, refits the
/// rest, and sees how far the cost (minus the log-likelihood) has risen. The height there is sqrt(2 * rise). For a
/// parabola that is the distance in standard deviations, so it is nearly straight, and a secant finds in a few tries
/// where it crosses the height wanted.
/// </summary>
/// <remarks>
/// Distances are on the logarithmic scale of the search: 1 is a factor of e. An end is open where the data set no
/// limit on that side.
/// </remarks>
internal sealed class ProfileWalk
{
    private const int MostTries = 16;
    private const double HeightAccuracy = 0.03;

    // From an estimate near 0, the profile is flat for long and then steep, so a line from there misleads.
    private const double LongestClosing = 0.02;

    // A quantity with a smaller standard deviation is fixed, and its interval is a point.
    private const double SmallestSd = 1e-12;

    // A larger standard deviation is cut to this, to keep the first step short and the penalty stiff.
    private const double LargestSd = 0.5;

    // The quantity is held by a penalty on straying, which is this many times as curved as the cost.
    private const double RelativeStiffness = 1e3;

    // A refit that ends this many standard deviations short of where it was held has met a bound.
    private const double ShortfallAtBound = 0.2;

    // The walk gives up here, a little past the 40 that stands for 0 or infinity on the scale of an Unknown.
    private const double Farthest = 45;

    // A model that cannot be run beyond this distance, with no objection from the data so far, leaves the end open.
    private const double OpenIfUnrunnableBeyond = 5;

    // No unknown starts a refit farther than this from where it last was.
    private const double LongestLeap = 6;

    // A cost that is lower by this much is a better fit, and not the search's own error.
    private const double ClearGain = 0.05;

    // Before the end is bracketed, each distance is the last times a factor in this range.
    private const double LeastGrowth = 1.02;
    private const double MostGrowth = 2.5;

    // After that, each lies within these shares of the bracket, so that the bracket always shrinks.
    private const double LeastShare = 0.1;
    private const double MostShare = 0.97;

    private static readonly StoppingRule Stopping = new(LeastGain: 2e-3, MostSteps: 30);

    private readonly Visit best;
    private readonly ProfiledQuantity quantity;
    private readonly int sign;
    private readonly Optimizer optimizer;
    private readonly double estimate;
    private readonly double sd;
    private readonly double wantedHeight;

    // How each unknown moves along the profile, for a unit of the quantity.
    private double[] heading;
    private Inside inside;
    private Outside? outside;

    public ProfileWalk(Profile profile, ProfiledQuantity quantity, Side side, Budget budget)
    {
        this.quantity = quantity;
        best = profile.Best;
        sign = (int)side;
        optimizer = new Optimizer(profile.Fit, new Likelihood(profile.Fit), RunTolerance.Fine, budget);
        wantedHeight = Math.Sqrt(2 * profile.Rise);
        inside = new Inside(Distance: 0, Height: 0, best.Point);

        // The delta method: the quantity's variance, and how the unknowns vary with it, from their covariance.
        var gradient = Vector<double>.Build.Dense(CentralDifference.Gradient(QuantityAt, best.Point, profile.Fit));
        var covariances = profile.Covariance * gradient;
        double variance = covariances * gradient;
        estimate = QuantityAt(best.Point);
        sd = Math.Min(LargestSd, Math.Sqrt(variance));
        heading = (covariances / variance).ToArray();
    }

    public IntervalEnd FindEnd()
    {
        if (double.IsNaN(sd) || sd <= SmallestSd)
            return new IntervalEnd(estimate, IsOpen: false);

        double distance = wantedHeight * sd;
        for (int tries = 0; tries < MostTries; tries++)
        {
            if (RefitAt(distance) is { } refit)
            {
                if (EndOrNarrow(refit, distance) is { } end)
                    return end;
            }
            else if (inside.Distance > OpenIfUnrunnableBeyond)
            {
                break;
            }
            else
            {
                outside = new Outside(distance, Height: null);
            }

            distance = NextDistance();
        }

        // The end was not hit. It is open if nothing beyond it was found; otherwise the next try is the best guess.
        return outside is null
            ? new IntervalEnd(ValueAt(inside.Distance), IsOpen: true)
            : new IntervalEnd(ValueAt(distance), IsOpen: false);
    }

    private double QuantityAt(double[] point) => quantity(optimizer.Map, point);

    private double ValueAt(double distance) => estimate + (sign * distance);

    /// <summary>The best fit with the quantity held at a distance; null where the model cannot be run.</summary>
    private Visit? RefitAt(double distance)
    {
        double[] foreseen = [.. inside.Point];
        for (int j = 0; j < foreseen.Length; j++)
            foreseen[j] += sign * Math.Clamp(heading[j] * (distance - inside.Distance), -LongestLeap, LongestLeap);

        var constraint = new Constraint(QuantityAt, ValueAt(distance), RelativeStiffness / (sd * sd));

        // Where the foreseen start cannot be run, the last point inside can.
        return optimizer.Minimize(foreseen, Stopping, constraint)
            ?? optimizer.Minimize(inside.Point, Stopping, constraint);
    }

    /// <summary>The end, if a refit settles it. Otherwise null, and the refit becomes a side of the bracket.</summary>
    private IntervalEnd? EndOrNarrow(Visit refit, double heldAt)
    {
        if (refit.Cost < best.Cost - ClearGain)
            return new IntervalEnd(estimate, IsOpen: false) { BetterFit = refit };

        double reached = sign * (QuantityAt(refit.Point) - estimate);
        double height = Math.Sqrt(2 * Math.Max(0, refit.Cost - best.Cost));
        if (Math.Abs(height - wantedHeight) < HeightAccuracy)
        {
            // The little that is left is closed along a straight line from the estimate.
            double closing = Math.Clamp(reached * ((wantedHeight / height) - 1), -LongestClosing, LongestClosing);
            return new IntervalEnd(ValueAt(reached + closing), IsOpen: false);
        }

        if (height < wantedHeight)
        {
            bool hasMetBound = reached < heldAt - (ShortfallAtBound * sd);
            if (hasMetBound || reached > Farthest)
                return new IntervalEnd(ValueAt(reached), IsOpen: outside is null);

            AdvanceTo(new Inside(reached, height, refit.Point));
        }
        else
        {
            outside = new Outside(reached, height);
        }

        return null;
    }

    private void AdvanceTo(Inside next)
    {
        double advance = next.Distance - inside.Distance;
        if (advance > 0)
            heading = [.. next.Point.Zip(inside.Point, (to, from) => sign * (to - from) / advance)];
        inside = next;
    }

    private double NextDistance()
    {
        if (outside is null)
            return inside.Distance * Math.Clamp(wantedHeight / inside.Height, LeastGrowth, MostGrowth);
        if (outside.Height is not { } outsideHeight)
            return double.Lerp(inside.Distance, outside.Distance, 0.5);

        double share = (wantedHeight - inside.Height) / (outsideHeight - inside.Height);
        return double.Lerp(inside.Distance, outside.Distance, Math.Clamp(share, LeastShare, MostShare));
    }

    /// <summary>The latest place found to lie within the interval.</summary>
    private sealed record Inside(double Distance, double Height, double[] Point);

    /// <summary>The latest place found to lie beyond it. It has no height where the model could not be run.</summary>
    private sealed record Outside(double Distance, double? Height);
}
