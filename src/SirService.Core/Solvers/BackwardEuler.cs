namespace SirService.Core.Solvers;

/// <summary>y1 = y0 + h f(t + h, y1), solved by Newton's method to rounding error.</summary>
internal sealed class BackwardEuler(IOdeSystem system) : Method(system.Length)
{
    private const int MostIterations = 30,
        MostStages = 200;

    private readonly double[] correction = new double[system.Length],
        byTime = new double[system.Length],
        reached = new double[system.Length];

    // A nonlinear step has several roots, and from afar Newton's method may find one with negative people. The right one
    // grows out of y0 with the step, so where the whole step fails or changes a sign, it is approached through shorter ones.
    public override bool Step(double time, double width, double[] state, double[] next)
    {
        state.CopyTo(reached, 0);
        double done = 0,
            stride = 1;
        for (int stage = 0; done < 1 && stage < MostStages; stage++)
        {
            double part = Math.Min(1, done + stride);
            reached.CopyTo(next, 0);
            if (Converges(time + (part * width), part * width, state, next) && (stride < 1e-3 || KeepsSigns(next)))
            {
                next.CopyTo(reached, 0);
                (done, stride) = (part, 2 * stride);
            }
            else
            {
                stride /= 4;
            }
        }

        return done >= 1;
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

    private bool Converges(double end, double width, double[] state, double[] guess)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            system.Evaluate(end, guess, correction);
            system.Linearize(end, guess, byTime);
            if (!system.Factor(1 / width))
                return false;
            for (int i = 0; i < guess.Length; i++)
                correction[i] -= (guess[i] - state[i]) / width;
            system.Solve(correction);

            double noise = 1e-15 * Numerics.Dense.LargestMagnitude(guess);
            bool settled = true;
            for (int i = 0; i < guess.Length; i++)
            {
                guess[i] += correction[i];
                settled &= Math.Abs(correction[i]) <= (1e-11 * Math.Abs(guess[i])) + noise;
            }

            if (settled)
                return true;
        }

        return false;
    }
}
