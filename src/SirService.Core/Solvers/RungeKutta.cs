using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Writes the slopes of all stages, one after another, from code compiled with the model that keeps them in registers.</summary>
internal delegate void UnrolledStages(double time, double width, double[] state, Span<double> slopes);

/// <summary>Any explicit Runge-Kutta method of up to seven stages, from its tableau.</summary>
internal sealed class RungeKutta<T>(Tableau tableau, IOdeSystem system, UnrolledStages? unrolled = null)
    : Method(system.Length)
    where T : struct, IPack<T>
{
    private readonly Stages<T> slopes = new(Tableau.MostStages, system.Length);
    private readonly double[] weights = tableau.Weights;
    private bool knowsFirstSlope;

    public override void Reset() => knowsFirstSlope = false;

    public override bool Step(double time, double width, double[] state, double[] next)
    {
        if (unrolled is null)
            EvaluateStages(time, width, state, next);
        else
            unrolled(time, width, state, slopes.Values.Span);

        Span<T> starts = state.Packs<T>(),
            ends = next.Packs<T>(),
            errors = Error.Packs<T>();
        for (int i = 0; i < errors.Length; i++)
        {
            var pack = new SlopePack(ref slopes.Values.Span.Packs<T>()[i], errors.Length);
            ends[i] = T.MultiplyAdd(pack.Weigh(weights, 0), T.All(width), starts[i]);
            errors[i] = pack.Weigh(weights, 1) * T.All(width);
        }

        return true;
    }

    public override void Accept(double width, double[] state, double[] next, Interpolant interpolant)
    {
        Span<T> starts = state.Packs<T>(),
            ends = next.Packs<T>(),
            terms = interpolant.Coefficients.Packs<T>();
        for (int i = 0, count = starts.Length; i < count; i++)
        {
            var pack = new SlopePack(ref slopes.Values.Span.Packs<T>()[i], count);
            terms[(4 * count) + i] = pack.Weigh(weights, 4) * T.All(width);
            terms[(3 * count) + i] = pack.Weigh(weights, 3) * T.All(width);
            terms[(2 * count) + i] = pack.Weigh(weights, 2) * T.All(width);
            (terms[count + i], terms[i], starts[i]) = (pack.First * T.All(width), starts[i], ends[i]);
        }

        knowsFirstSlope = unrolled is null && tableau.EndsOnItsLastStage;
        if (knowsFirstSlope)
            slopes[tableau.Nodes.Length - 1].CopyTo(slopes[0]);
    }

    // The last two stages are taken at the same time, so their difference is a directional derivative
    // (Hairer and Wanner, Solving ODEs II, IV.2).
    public override double Stiffness(double width, Tolerance tolerance, ReadOnlySpan<double> state)
    {
        int last = tableau.Nodes.Length - 1;
        double slopeChange = 0,
            stateChange = 0;
        for (int i = 0; i < tolerance.CoupledLength; i++)
        {
            double allowed = tolerance.Allowed(i, state[i]),
                apart = 0;
            for (int stage = 0; stage < last; stage++)
                apart +=
                    (tableau.Stages[last][stage] - (stage < last - 1 ? tableau.Stages[last - 1][stage] : 0))
                    * slopes[stage][i];
            (slopeChange, stateChange) = (
                Math.Max(slopeChange, Math.Abs(slopes[last][i] - slopes[last - 1][i]) / allowed),
                Math.Max(stateChange, Math.Abs(apart) / allowed)
            );
        }

        return stateChange > 0 ? slopeChange / stateChange : 0;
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

    // One pack of every stage. It is written out, since these sums are most of a small model's step.
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct SlopePack(ref T first, nint stride)
    {
        private readonly T k1 = Unsafe.Add(ref first, stride),
            k2 = Unsafe.Add(ref first, 2 * stride),
            k3 = Unsafe.Add(ref first, 3 * stride);
        private readonly T k4 = Unsafe.Add(ref first, 4 * stride),
            k5 = Unsafe.Add(ref first, 5 * stride),
            k6 = Unsafe.Add(ref first, 6 * stride);

        public T First { get; } = first;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T Weigh(double[] weights, int row)
        {
            ref double w = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(weights), row * Tableau.MostStages);
            T early = T.MultiplyAdd(
                k2,
                T.All(Unsafe.Add(ref w, 2)),
                T.MultiplyAdd(k1, T.All(Unsafe.Add(ref w, 1)), First * T.All(w))
            );
            T late = T.MultiplyAdd(
                k5,
                T.All(Unsafe.Add(ref w, 5)),
                T.MultiplyAdd(k4, T.All(Unsafe.Add(ref w, 4)), k3 * T.All(Unsafe.Add(ref w, 3)))
            );
            return T.MultiplyAdd(k6, T.All(Unsafe.Add(ref w, 6)), early) + late;
        }
    }
}
