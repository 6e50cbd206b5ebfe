using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Any explicit Runge-Kutta method of up to seven stages, from its tableau.</summary>
internal sealed class RungeKutta<T>(Tableau tableau, IOdeSystem system, UnrolledStages? unrolled = null)
    : Method(system.Length)
    where T : struct, IPack<T>
{
    private readonly Stages<T> slopes = new(Tableau.MostStages, system.Length);
    private readonly double[] weights = tableau.Weights;

    private readonly int length =
        system.Length % T.Count == 0 ? system.Length : throw new ArgumentException("Not whole packs.", nameof(system));

    private bool knowsFirstSlope;

    private int LastStage => tableau.Nodes.Length - 1;

    public override void Reset() => knowsFirstSlope = false;

    public override bool Step(double time, double width, double[] state, double[] next)
    {
        if (unrolled is null)
            EvaluateStages(time, width, state, probe: next);
        else
            unrolled(time, width, state, slopes.Values.Span);

        ref double starts = ref First(state);
        ref double ends = ref First(next);
        ref double errors = ref First(Error);
        ref double stages = ref slopes.Values.First;
        ref double rows = ref MemoryMarshal.GetArrayDataReference(weights);
        nint stride = length;
        T widths = T.All(width);
        for (nint i = 0; i < stride; i += T.Count)
        {
            var pack = new SlopePack<T>(ref Unsafe.Add(ref stages, i), stride);
            T start = Simd.At<T>(ref starts, i);
            Simd.At<T>(ref ends, i) = T.MultiplyAdd(pack.Weigh(ref rows, WeightRow.Solution), widths, start);
            Simd.At<T>(ref errors, i) = pack.Weigh(ref rows, WeightRow.Error) * widths;
        }

        return true;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        ref double starts = ref First(state);
        ref double ends = ref First(next);
        ref double allTerms = ref interpolant.Coefficients[..(Interpolant.Terms * length)][0];
        ref double stages = ref slopes.Values.First;
        ref double rows = ref MemoryMarshal.GetArrayDataReference(weights);
        nint stride = length;
        T widths = T.All(width);
        for (nint i = 0; i < stride; i += T.Count)
        {
            var pack = new SlopePack<T>(ref Unsafe.Add(ref stages, i), stride);
            ref double terms = ref Unsafe.Add(ref allTerms, i);
            Simd.At<T>(ref terms, 4 * stride) = pack.Weigh(ref rows, WeightRow.QuarticTerm) * widths;
            Simd.At<T>(ref terms, 3 * stride) = pack.Weigh(ref rows, WeightRow.CubicTerm) * widths;
            Simd.At<T>(ref terms, 2 * stride) = pack.Weigh(ref rows, WeightRow.QuadraticTerm) * widths;
            Simd.At<T>(ref terms, stride) = pack.First * widths;
            Simd.At<T>(ref terms, 0) = Simd.At<T>(ref starts, i);
            Simd.At<T>(ref starts, i) = Simd.At<T>(ref ends, i);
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

    // This one check of the bounds stands for those of a whole loop, which would take a third of its time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double First(double[] values) => ref MemoryMarshal.GetReference(values.AsSpan(0, length));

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
