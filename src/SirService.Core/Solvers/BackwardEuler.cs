using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>y1 = y0 + h f(t + h, y1), solved by Newton's method to rounding error.</summary>
internal sealed class BackwardEuler(IOdeSystem system) : Method(system.Length)
{
    // Newton's method settles in a few iterations or not at all. These two only end a hopeless search.
    private const int MostIterations = 30;
    private const int MostAttempts = 200;

    // A stride is a share of the step. It shrinks faster than it grows, so that a failed one is not soon tried again.
    private const double StrideGrowth = 2;
    private const double StrideShrinkage = 4;

    // A change of sign over so short a stride is the solution's own, not a leap to another root.
    private const double TrustedStrideBelow = 1e-3;

    // An element has settled when its correction is within this share of it, plus the rounding of the largest.
    private const double SettledShare = 1e-11;
    private const double RoundingShare = 1e-15;

    private readonly double[] correction = new double[system.Length];
    private readonly double[] unusedByTime = new double[system.Length];

    // The root for the longest part of the step that is solved so far.
    private readonly double[] reached = new double[system.Length];

    // A nonlinear step has several roots, and from afar Newton's method may find one with negative people. The right
    // one grows out of y0 with the step, so where the whole step fails or changes a sign, it is approached through
    // shorter ones.
    public override bool Step(double time, double width, double[] state, double[] next)
    {
        state.CopyTo(reached, 0);
        double shareDone = 0;
        double stride = 1;
        for (int attempt = 0; attempt < MostAttempts && shareDone < 1; attempt++)
        {
            double share = Math.Min(1, shareDone + stride);
            double partWidth = share * width;
            reached.CopyTo(next, 0);
            bool hasRoot = TrySolve(time + partWidth, partWidth, state, guess: next);
            if (hasRoot && (stride < TrustedStrideBelow || KeepsSigns(next)))
            {
                next.CopyTo(reached, 0);
                shareDone = share;
                stride *= StrideGrowth;
            }
            else
            {
                stride /= StrideShrinkage;
            }
        }

        return shareDone >= 1;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        interpolant.Coefficients.Clear();
        state.CopyTo(interpolant.Term(0));
        var change = interpolant.Term(1);
        for (int i = 0; i < change.Length; i++)
            change[i] = next[i] - state[i];
        next.CopyTo(state, 0);
    }

    private bool KeepsSigns(double[] next)
    {
        for (int i = 0; i < next.Length; i++)
        {
            if (reached[i] > 0 && next[i] < 0)
                return false;
        }

        return true;
    }

    // Newton's method, which turns the guess into the root.
    private bool TrySolve(double end, double width, double[] state, double[] guess)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (!TryFindCorrection(end, width, state, guess))
                return false;

            double noise = RoundingShare * Dense.LargestMagnitude(guess);
            bool hasSettled = true;
            for (int i = 0; i < guess.Length; i++)
            {
                guess[i] += correction[i];
                hasSettled &= Math.Abs(correction[i]) <= (SettledShare * Math.Abs(guess[i])) + noise;
            }

            if (hasSettled)
                return true;
        }

        return false;
    }

    // (I / h - J) correction = f(guess) - (guess - y0) / h
    private bool TryFindCorrection(double end, double width, double[] state, double[] guess)
    {
        system.Evaluate(end, guess, correction);
        system.Linearize(end, guess, unusedByTime);
        if (!system.Factor(1 / width))
            return false;

        for (int i = 0; i < guess.Length; i++)
            correction[i] -= (guess[i] - state[i]) / width;
        system.Solve(correction);
        return true;
    }
}
