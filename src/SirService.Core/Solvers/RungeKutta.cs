using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Any explicit Runge-Kutta method, from its tableau.</summary>
internal sealed class RungeKutta<T>(Tableau tableau, IOdeSystem system) : IMethod where T : struct, IPack<T>
{
    private readonly Stages<T> slopes = new(tableau.Nodes.Length, system.Length);
    private readonly double[] probe = new double[system.Length];
    private bool knowsFirstSlope;

    public double[] Error { get; } = new double[system.Length];

    public void Reset() => knowsFirstSlope = false;

    public bool Step(double time, double width, double[] state, double[] next)
    {
        if (!knowsFirstSlope) system.Evaluate(time, state, slopes[0]);
        knowsFirstSlope = true;

        int last = tableau.Nodes.Length - 1;
        for (int stage = 1; stage <= last; stage++)
        {
            double[] point = stage == last && tableau.Solution is null ? next : probe;
            slopes.Sum(state, width, tableau.Stages[stage], point);
            system.Evaluate(time + (tableau.Nodes[stage] * width), point, slopes[stage]);
        }

        if (tableau.Solution is not null) slopes.Sum(state, width, tableau.Solution, next);
        slopes.Sum([], width, tableau.Error, Error);
        return true;
    }

    public void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        state.CopyTo(interpolant.Term(0));
        for (int power = 1; power < Interpolant.Terms; power++) slopes.Sum([], width, tableau.Dense[power - 1], interpolant.Term(power));

        knowsFirstSlope = tableau.Solution is null;
        if (knowsFirstSlope) slopes[tableau.Nodes.Length - 1].CopyTo(slopes[0]);
    }

    // The last two stages are taken at the same time, so their difference is a directional derivative
    // (Hairer and Wanner, Solving ODEs II, IV.2).
    public double FastestRate(Tolerance tolerance, ReadOnlySpan<double> state)
    {
        Span<double> last = slopes[tableau.Nodes.Length - 1], before = slopes[tableau.Nodes.Length - 2];
        double slopeChange = 0, stateChange = 0;
        for (int i = 0; i < tolerance.CoupledLength; i++)
        {
            double allowed = tolerance.Allowed(i, state[i]);
            slopeChange = Math.Max(slopeChange, Math.Abs(last[i] - before[i]) / allowed);
            stateChange = Math.Max(stateChange, Math.Abs(state[i] - probe[i]) / allowed);
        }

        return stateChange > 0 ? slopeChange / stateChange : 0;
    }
}
