using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Simulation.Recording;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Keeps a run from going on with a state that means nothing: too large, not a number, or negative.</summary>
/// <param name="instance">The model being run.</param>
/// <param name="length">The length of the solver's state.</param>
/// <param name="scale">The initial total.</param>
/// <param name="noise">How far below zero a compartment may stray by error alone; 0 where it may be negative.</param>
internal sealed class StateGuard(ModelInstance instance, int length, double scale, double noise)
{
    // A little short of overflow.
    private const double Largest = 1e300;

    // The lowest that each element may go at any moment of a step.
    private readonly double[] floors = Floors(instance, length, noise);

    // An element that ends a step below this is examined: 0, or minus infinity where being negative means nothing.
    private readonly double[] leastOrdinary = LeastOrdinary(instance, length);

    // All that was added to each compartment to lift it back to zero while it was being drained.
    private double[]? overdrawn;

    public NegativeValue? FirstNegative { get; private set; }

    public Diagnosis Diagnosis => new(instance, scale);

    /// <summary>
    /// Checks the step that ended in <paramref name="state"/>; true where it had to lift a compartment back to zero.
    /// </summary>
    /// <exception cref="NotComputableException">The run cannot go on.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CheckAndLift(Interpolant step, double time, double[] state)
    {
        bool isSuspect = Simd.Prefers512(state.Length)
            ? IsSuspect<Pack512>(step, state)
            : IsSuspect<NativePack>(step, state);
        return isSuspect && ExamineAndLift(step, time, state);
    }

    private static double[] Floors(ModelInstance instance, int length, double noise)
    {
        double[] floors = new double[length];
        Array.Fill(floors, double.NegativeInfinity);
        if (noise > 0)
            floors.AsSpan(0, instance.StateLength).Fill(-noise);
        return floors;
    }

    private static double[] LeastOrdinary(ModelInstance instance, int length)
    {
        double[] least = new double[length];
        for (int element = 0; element < length; element++)
        {
            bool isCompartment = element < instance.StateLength;
            bool matters = isCompartment && IsNeverNegative(instance.Model, element / instance.Cells);
            least[element] = matters ? 0 : double.NegativeInfinity;
        }

        return least;
    }

    private static bool IsNeverNegative(ModelEquations model, int compartment) =>
        model.HasFlows || model.AbleToRegrow.Contains(compartment);

    private static bool IsOutOfRange(double value) => double.IsNaN(value) || Math.Abs(value) >= Largest;

    // No power of a fraction passes 1, so the curve falls by no more than its negative terms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LowerBound<T>(in QuarticPack<T> curve)
        where T : struct, IPack<T>
    {
        T zero = default;
        return curve.C0 + T.Min(curve.C1, zero) + T.Min(curve.C2, zero) + T.Min(curve.C3, zero) + T.Min(curve.C4, zero);
    }

    // The fraction of the step, after its start, at which the curve is lowest.
    private static double LowestPoint(Quartic curve)
    {
        Span<double> turns = stackalloc double[3];
        double lowest = 1;
        foreach (double turn in turns[..curve.TurningPoints(turns)])
        {
            if (curve.At(turn) < curve.At(lowest))
                lowest = turn;
        }

        return lowest;
    }

    // A quick test of every step, which nearly all pass. Each condition here is a mask.
    private bool IsSuspect<T>(Interpolant step, double[] state)
        where T : struct, IPack<T>
    {
        Span<T> values = state.Packs<T>();
        Span<T> floorPacks = floors.Packs<T>();
        Span<T> leastPacks = leastOrdinary.Packs<T>();
        var curves = step.Packs<T>();
        T suspect = default;
        for (int i = 0; i < values.Length; i++)
        {
            // NaN fails every comparison, so this one is made the other way round and then inverted.
            T isOutOfRange = T.Not(T.Greater(T.All(Largest), T.Abs(values[i])));
            T isNegative = T.Greater(leastPacks[i], values[i]);
            T mayDip = T.Greater(floorPacks[i], LowerBound(curves[i]));
            suspect |= isOutOfRange | isNegative | mayDip;
        }

        return T.Any(suspect);
    }

    private bool ExamineAndLift(Interpolant step, double time, double[] state)
    {
        for (int element = 0; element < state.Length; element++)
        {
            if (IsOutOfRange(state[element]))
                throw Diagnosis.OutOfRange(element, step, time);
        }

        if (noise > 0)
            return LiftNegatives(step, time, state);

        FirstNegative ??= FindNegative(step, time, state);
        return false;
    }

    private NegativeValue? FindNegative(Interpolant step, double time, double[] state)
    {
        for (int element = 0; element < instance.StateLength; element++)
        {
            bool wentNegative = state[element] < 0 && step[element].C0 >= 0;
            if (wentNegative && IsNeverNegative(instance.Model, compartment: element / instance.Cells))
                return new(Diagnosis.NameOf(element), time);
        }

        return null;
    }

    private bool LiftNegatives(Interpolant step, double time, double[] state)
    {
        double[]? deficits = null;
        for (int element = 0; element < instance.StateLength; element++)
        {
            if (DipBeyondNoise(step[element]) is { } fraction)
                throw Diagnosis.Overdraw(element, step, fraction, state);

            if (state[element] < 0)
            {
                deficits ??= new double[instance.StateLength];
                deficits[element] = -state[element];
                state[element] = 0;
            }
        }

        if (deficits is null)
            return false;

        CheckDrain(deficits, step, time, state);
        return true;
    }

    // The fraction of the step at which the curve is lowest, if it is further below zero there than error explains.
    private double? DipBeyondNoise(Quartic curve)
    {
        double bound = curve.C0 - Math.Abs(curve.C1) - Math.Abs(curve.C2) - Math.Abs(curve.C3) - Math.Abs(curve.C4);
        bool mayDip = bound < -noise;
        if (!mayDip)
            return null;

        double lowest = LowestPoint(curve);
        return curve.At(lowest) < -noise ? lowest : null;
    }

    // Noise is forgiven, but not a source that is drained a little at every step.
    private void CheckDrain(double[] deficits, Interpolant step, double time, double[] state)
    {
        double[] slopes = instance.Run(instance.Form.Dynamics.Kernel, time, state);
        overdrawn ??= new double[deficits.Length];
        for (int element = 0; element < deficits.Length; element++)
        {
            if (slopes[element] < 0)
            {
                overdrawn[element] += deficits[element];
                if (overdrawn[element] > noise)
                    throw Diagnosis.Overdraw(element, step, negativeAt: 1, state);
            }
        }
    }
}
