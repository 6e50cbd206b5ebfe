using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The linearly implicit step of <see cref="Rodas5P"/>, on the system's exact Jacobian.</summary>
internal sealed class Rosenbrock<T>(IOdeSystem system) : Method(system.Length)
    where T : struct, IPack<T>
{
    private readonly Stages<T> stages = new(Rodas5P.Nodes.Length, system.Length);
    private readonly double[] firstSlope = new double[system.Length],
        slope = new double[system.Length];
    private readonly double[] byTime = new double[system.Length],
        probe = new double[system.Length];
    private double? eigenvalueBound;

    public override double Stiffness(double width, Tolerance tolerance, ReadOnlySpan<double> state) =>
        width * eigenvalueBound ?? 0;

    public override void Reset() => eigenvalueBound = null;

    public override bool Step(double time, double width, double[] state, double[] next)
    {
        if (eigenvalueBound is null)
        {
            system.Evaluate(time, state, firstSlope);
            eigenvalueBound = system.Linearize(time, state, byTime);
        }

        if (!system.Factor(1 / (width * Rodas5P.Gamma)))
            return false;
        for (int stage = 0; stage < Rodas5P.Nodes.Length; stage++)
        {
            if (stage > 0)
            {
                stages.Sum(state, 1, Rodas5P.Points[stage], probe);
                system.Evaluate(time + (Rodas5P.Nodes[stage] * width), probe, slope);
            }

            stages.Sum(stage == 0 ? firstSlope : slope, 1 / width, Rodas5P.Couplings[stage], stages[stage]);
            Dense.AddScaled(stages[stage], width * Rodas5P.TimeWeights[stage], byTime);
            system.Solve(stages[stage]);
        }

        stages.Sum(state, 1, Rodas5P.Points[^1], next);
        EstimateError(time, width, state);
        return true;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        state.CopyTo(interpolant.Term(0));
        for (int power = 1; power < Interpolant.Terms; power++)
            stages.Sum([], 1, Rodas5P.Dense[power - 1], interpolant.Term(power));
        next.CopyTo(state, 0);
        Reset();
    }

    // A stiff component is exact at the end of a step however long it is, so the interpolant's defect at the middle counts too.
    private void EstimateError(double time, double width, double[] state)
    {
        stages.Sum(state, 1, Rodas5P.Middle, probe);
        system.Evaluate(time + (width / 2), probe, slope);
        stages.Sum(slope, -1 / width, Rodas5P.MiddleSlope, Error);
        system.Solve(Error);

        var atEnd = stages[Rodas5P.Nodes.Length - 1];
        for (int i = 0; i < Error.Length; i++)
            Error[i] = Math.Max(Math.Abs(Error[i]), Math.Abs(atEnd[i]));
    }
}
