using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Keeps a run from going on with a state that means nothing, and says why it cannot.</summary>
/// <param name="instance">The model being run.</param>
/// <param name="length">The length of the solver's state.</param>
/// <param name="scale">The initial total.</param>
/// <param name="noise">How far below zero a compartment may stray by error alone; 0 where it may be negative.</param>
internal sealed class StateGuard(ModelInstance instance, int length, double scale, double noise)
{
    private const double Largest = 1e300;

    private readonly double[] floors = Floors(instance, length, noise);
    private double[]? overdrawn;

    /// <summary>The first compartment that went negative, and was left so, though its exact solution never does.</summary>
    public (string Compartment, double Time)? FirstNegative { get; private set; }

    /// <summary>Checks the step that ended in <paramref name="state"/>; true where it had to lift a compartment back to zero.</summary>
    public bool Check(Interpolant step, double time, double[] state) =>
        (Simd.Prefers512(state.Length) ? IsSuspect<Pack512>(step, state) : IsSuspect<NativePack>(step, state))
        && Examine(step, time, state);

    private bool Examine(Interpolant step, double time, double[] state)
    {
        if (Array.Exists(state, value => !(Math.Abs(value) < Largest)))
            throw OutOfRange(step, time, state);
        if (noise > 0)
            return LiftNegatives(step, time, state);

        for (int i = 0; FirstNegative is null && i < instance.StateLength; i++)
        {
            if (
                state[i] < 0
                && step[i].C0 >= 0
                && (instance.Model.HasFlows || instance.Model.AbleToRegrow.Contains(i / instance.Cells))
            )
                FirstNegative = (Name(i), time);
        }

        return false;
    }

    private bool LiftNegatives(Interpolant step, double time, double[] state)
    {
        double[]? deficits = null;
        for (int i = 0; i < instance.StateLength; i++)
        {
            var curve = step[i];
            bool mayDip =
                curve.C0 - Math.Abs(curve.C1) - Math.Abs(curve.C2) - Math.Abs(curve.C3) - Math.Abs(curve.C4) < -noise;
            if (mayDip && LowestPoint(curve) is var low && curve.At(low) < -noise)
                throw Overdraw(i, step, low, state);
            if (state[i] < 0)
                ((deficits ??= new double[instance.StateLength])[i], state[i]) = (-state[i], 0);
        }

        if (deficits is null)
            return false;

        // Noise is forgiven, but not a source that is drained a little at every step.
        double[] slopes = instance.Run(instance.Form.Dynamics.Kernel, time, state);
        overdrawn ??= new double[deficits.Length];
        for (int i = 0; i < deficits.Length; i++)
        {
            if (slopes[i] < 0 && (overdrawn[i] += deficits[i]) > noise)
                throw Overdraw(i, step, 1, state);
        }

        return true;
    }

    /// <summary>Why no step could be taken from <paramref name="state"/>.</summary>
    public NotComputableException Explain(StepOutcome outcome, double time, double[] state)
    {
        double[] slope = instance.Run(instance.Form.Dynamics.Kernel, time, state);
        double nudge = 1e-9 * Math.Max(1, Math.Abs(time));
        double[] ahead = [.. state.Take(instance.StateLength).Select((value, i) => value + (nudge * slope[i]))];
        int largest = Enumerable.Range(0, instance.StateLength).MaxBy(i => Math.Abs(state[i]));
        if (Math.Abs(state[largest]) > 1e6 * scale)
            return BlowUp(largest, time);
        if ((NotANumber(time, state) ?? NotANumber(time + nudge, ahead)) is { } cause)
            return cause;
        if (outcome == StepOutcome.NoConvergence)
            return new(
                Failure.NoConvergence,
                time,
                $"The backward Euler step from time {time:G8} has no solution that could be found. Use a smaller solver.step."
            );

        int fastest = Enumerable.Range(0, instance.StateLength).MaxBy(i => Math.Abs(slope[i]));
        return new(
            Failure.StepTooSmall,
            time,
            $"At time {time:G8} {Name(fastest)} changes too fast for any step to follow ({slope[fastest]:G3} per unit of time). Look for a rate that divides by zero or blows up there."
        );
    }

    /// <summary>Names the first rate that is not a finite number at this state, if there is one.</summary>
    public NotComputableException? NotANumber(double time, ReadOnlySpan<double> state)
    {
        var model = instance.Model;
        double[] rates = instance.Run(
            model.HasFlows ? instance.Form.Rates : instance.Form.Dynamics.Kernel,
            time,
            state
        );
        int bad = Array.FindIndex(rates, rate => !double.IsFinite(rate));
        if (bad < 0 || (!model.HasFlows && bad >= instance.StateLength))
            return null;

        string what = model.HasFlows
            ? $"the rate of the flow {Names.Quote(model.Flows[bad / instance.Cells].Name)}"
            : $"the derivative of {Name(bad)}";
        return new(
            Failure.RateNotANumber,
            time,
            $"At time {time:G8} {what} is not a finite number. Look for a division by zero, an overflow, or the logarithm, root or power of a negative value."
        );
    }

    private static double LowestPoint(Quartic curve)
    {
        Span<double> turns = stackalloc double[3];
        double lowest = 1;
        foreach (double turn in turns[..curve.TurningPoints(turns)])
            lowest = curve.At(turn) < curve.At(lowest) ? turn : lowest;
        return lowest;
    }

    private static double[] Floors(ModelInstance instance, int length, double noise)
    {
        double[] floors = new double[length];
        Array.Fill(floors, double.NegativeInfinity);
        if (noise > 0)
            floors.AsSpan(0, instance.StateLength).Fill(-noise);
        return floors;
    }

    private bool IsSuspect<T>(Interpolant step, double[] state)
        where T : struct, IPack<T>
    {
        Span<T> values = state.Packs<T>(),
            lowest = floors.Packs<T>();
        T suspect = default,
            zero = default;
        for (int i = 0; i < values.Length; i++)
        {
            var curve = step.Pack<T>(i);
            T lowerBound =
                curve.C0
                + T.Min(curve.C1, zero)
                + T.Min(curve.C2, zero)
                + T.Min(curve.C3, zero)
                + T.Min(curve.C4, zero);
            suspect |=
                T.Equal(T.Greater(T.All(Largest), values[i]) & T.All(1), zero)
                | T.Greater(zero, values[i])
                | T.Greater(lowest[i], lowerBound);
        }

        return T.Any(suspect);
    }

    private NotComputableException OutOfRange(Interpolant step, double time, double[] state)
    {
        var before = step.Term(0);
        int first = Array.FindIndex(state, value => !(Math.Abs(value) < Largest));
        bool wasModest = Dense.LargestMagnitude(before) <= 1e6 * scale;
        return (wasModest ? NotANumber(step.Start, before) ?? NotANumber(time, before) : null)
            ?? BlowUp(first < instance.StateLength ? first : 0, time);
    }

    private NotComputableException BlowUp(int element, double time) =>
        new(
            Failure.BlowUp,
            time,
            $"The solution blows up: {Name(element)} leaves the range of numbers at time {time:G8}. End the run earlier, check the rates or, with a fixed step, make it smaller."
        );

    private NotComputableException Overdraw(int element, Interpolant step, double low, double[] state)
    {
        var curve = step[element];
        double time = step.Start + (step.Width * Bisection.First(0, low, x => curve.At(x) < 0));
        step.Evaluate(time, state);
        state[element] = 0;

        double[] rates = instance.Run(instance.Form.Rates, time, state);
        var (compartment, cell) = Math.DivRem(element, instance.Cells);
        var flow = instance
            .Model.Flows.Index()
            .MaxBy(each =>
                rates[(each.Index * instance.Cells) + cell]
                * (
                    each.Item.From == compartment ? 1
                    : each.Item.To == compartment ? -1
                    : 0
                )
            )
            .Item;
        return new(
            Failure.Overdraw,
            time,
            $"At time {time:G8} the flow {Names.Quote(flow.Name)} overdraws {Name(element)}, which is empty. "
                + "Make the rate fall to 0 with its source, as in min(doses, 10 * S), or give fixed numbers as events, which stop when nobody is left."
        );
    }

    private string Name(int element) =>
        Names.Quote(instance.Model.Compartments[element / instance.Cells])
        + (
            instance.Grouping is { } grouping
                ? $" in group {Names.Quote(grouping.Names[element % instance.Cells / instance.Lanes])}"
                : ""
        );
}
