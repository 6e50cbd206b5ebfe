using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>The linearly implicit step of <see cref="Rodas5P"/>, on the system's exact Jacobian.</summary>
internal sealed class Rosenbrock<T>(IOdeSystem system) : Method(system.Length)
    where T : struct, IPack<T>
{
    private readonly Stages<T> stages = new(Rodas5P.StageCount, system.Length);
    private readonly double[] firstSlope = new double[system.Length];
    private readonly double[] byTime = new double[system.Length];
    private readonly double[] probe = new double[system.Length];
    private readonly double[] slope = new double[system.Length];

    // Null until the system is linearised at the start of a step. A step that is tried again need not repeat that.
    private double? eigenvalueBound;

    public override double Stiffness(double width, Tolerance tolerance, ReadOnlySpan<double> state) =>
        eigenvalueBound is { } fastestRate ? width * fastestRate : 0;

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

        SolveStage(0, width, firstSlope);
        for (int stage = 1; stage < Rodas5P.StageCount; stage++)
        {
            stages.Sum(state, scale: 1, Rodas5P.Points[stage], probe);
            system.Evaluate(time + (Rodas5P.Nodes[stage] * width), probe, slope);
            SolveStage(stage, width, slope);
        }

        stages.Sum(state, scale: 1, Rodas5P.Points[^1], next);
        EstimateError(time, width, state);
        return true;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        state.CopyTo(interpolant.Term(0));
        for (int power = 1; power < Interpolant.Terms; power++)
            stages.Sum(origin: [], scale: 1, Rodas5P.Dense[power - 1], interpolant.Term(power));
        next.CopyTo(state, 0);
        Reset();
    }

    private void SolveStage(int stage, double width, double[] slopeAtStage)
    {
        var rightHandSide = stages[stage];
        stages.Sum(slopeAtStage, scale: 1 / width, Rodas5P.Couplings[stage], rightHandSide);
        Dense.AddScaled(rightHandSide, width * Rodas5P.TimeWeights[stage], byTime);
        system.Solve(rightHandSide);
    }

    // The last stage is the error at the end of the step. But a stiff component is exact there however long the step
    // is, so the error from the interpolant's defect at the middle counts too.
    private void EstimateError(double time, double width, double[] state)
    {
        stages.Sum(state, scale: 1, Rodas5P.Middle, probe);
        system.Evaluate(time + (width / 2), probe, slope);
        stages.Sum(slope, scale: -1 / width, Rodas5P.MiddleSlope, Error);
        system.Solve(Error);

        var atEnd = stages[Rodas5P.StageCount - 1];
        for (int i = 0; i < Error.Length; i++)
            Error[i] = Math.Max(Math.Abs(Error[i]), Math.Abs(atEnd[i]));
    }
}
