using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Any explicit Runge-Kutta method of up to seven stages, from its tableau.</summary>
internal sealed class RungeKutta<T>(Tableau tableau, IOdeSystem system, UnrolledStages? unrolled = null)
    : Method(system.Length)
    where T : struct, IPack<T>
{
    private readonly Stages<T> slopes = new(Tableau.MostStages, system.Length);
    private readonly double[] weights = tableau.Weights;
    private bool knowsFirstSlope;

    private int LastStage => tableau.Nodes.Length - 1;

    public override void Reset() => knowsFirstSlope = false;

    public override bool Step(double time, double width, double[] state, double[] next)
    {
        if (unrolled is null)
            EvaluateStages(time, width, state, probe: next);
        else
            unrolled(time, width, state, slopes.Values.Span);

        var starts = state.Packs<T>();
        var ends = next.Packs<T>();
        var errors = Error.Packs<T>();
        for (int i = 0; i < errors.Length; i++)
        {
            var pack = new SlopePack<T>(ref slopes.Values.Span.Packs<T>()[i], stride: errors.Length);
            ends[i] = T.MultiplyAdd(pack.Weigh(weights, WeightRow.Solution), T.All(width), starts[i]);
            errors[i] = pack.Weigh(weights, WeightRow.Error) * T.All(width);
        }

        return true;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        var starts = state.Packs<T>();
        var ends = next.Packs<T>();
        var terms = interpolant.Coefficients.Packs<T>();
        int packs = starts.Length;
        for (int i = 0; i < packs; i++)
        {
            var pack = new SlopePack<T>(ref slopes.Values.Span.Packs<T>()[i], stride: packs);
            terms[(4 * packs) + i] = pack.Weigh(weights, WeightRow.QuarticTerm) * T.All(width);
            terms[(3 * packs) + i] = pack.Weigh(weights, WeightRow.CubicTerm) * T.All(width);
            terms[(2 * packs) + i] = pack.Weigh(weights, WeightRow.QuadraticTerm) * T.All(width);
            terms[packs + i] = pack.First * T.All(width);
            terms[i] = starts[i];
            starts[i] = ends[i];
        }

        knowsFirstSlope = unrolled is null && tableau.EndsOnItsLastStage;
        if (knowsFirstSlope)
            slopes[LastStage].CopyTo(slopes[0]);
    }

    // The last two stages are taken at the same time, so their difference is a directional derivative
    // (Hairer and Wanner, Solving ODEs II, IV.2).
    public override double Stiffness(double width, Tolerance tolerance, ReadOnlySpan<double> state)
    {
        var lastSlope = slopes[LastStage];
        var slopeBefore = slopes[LastStage - 1];
        double slopeChange = 0;
        double stateChange = 0;
        for (int i = 0; i < tolerance.CoupledLength; i++)
        {
            double allowed = tolerance.Allowed(i, state[i]);
            slopeChange = Math.Max(slopeChange, Math.Abs(lastSlope[i] - slopeBefore[i]) / allowed);
            stateChange = Math.Max(stateChange, Math.Abs(GapBetweenLastStages(i)) / allowed);
        }

        return stateChange > 0 ? slopeChange / stateChange : 0;
    }

    // How far apart the points of the last two stages lie in one element, divided by the step's width.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GapBetweenLastStages(int element)
    {
        double[] lastWeights = tableau.Stages[LastStage];
        double[] weightsBefore = tableau.Stages[LastStage - 1];
        double gap = 0;
        for (int stage = 0; stage < lastWeights.Length; stage++)
        {
            double weightBefore = stage < weightsBefore.Length ? weightsBefore[stage] : 0;
            gap += (lastWeights[stage] - weightBefore) * slopes[stage][element];
        }

        return gap;
    }

    private void EvaluateStages(double time, double width, double[] state, double[] probe)
    {
        if (!knowsFirstSlope)
            system.Evaluate(time, state, slopes[0]);
        knowsFirstSlope = true;

        for (int stage = 1; stage < tableau.Nodes.Length; stage++)
        {
            slopes.Sum(state, width, tableau.Stages[stage], probe);
            system.Evaluate(time + (tableau.Nodes[stage] * width), probe, slopes[stage]);
        }
    }
}
