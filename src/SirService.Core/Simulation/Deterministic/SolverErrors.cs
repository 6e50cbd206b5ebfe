namespace SirService.Core.Simulation.Deterministic;

/// <summary>Why a deterministic run cannot go on.</summary>
internal static class SolverErrors
{
    private static Phrase NotFiniteAdvice =>
        $"Look for a division by zero, an overflow, or the logarithm, root or power of a negative value.";

    public static NotComputableException BlowUp(Phrase compartment, double time) =>
        new(
            Failure.BlowUp,
            time,
            $"The solution blows up: {compartment} leaves the range of numbers at time {time:G8}. "
                + $"End the run earlier, check the rates or, with a fixed step, make it smaller."
        );

    public static NotComputableException RateNotFinite(string flow, double time) =>
        new(
            Failure.RateNotANumber,
            time,
            $"At time {time:G8} the rate of the flow {Names.Quote(flow)} is not a finite number. {NotFiniteAdvice}"
        );

    public static NotComputableException DerivativeNotFinite(Phrase compartment, double time) =>
        new(
            Failure.RateNotANumber,
            time,
            $"At time {time:G8} the derivative of {compartment} is not a finite number. {NotFiniteAdvice}"
        );

    public static NotComputableException NoImplicitSolution(double time) =>
        new(
            Failure.NoConvergence,
            time,
            $"The backward Euler step from time {time:G8} has no solution that could be found. "
                + $"Use a smaller solver.step."
        );

    public static NotComputableException TooFast(Phrase compartment, double slope, double time) =>
        new(
            Failure.StepTooSmall,
            time,
            $"At time {time:G8} {compartment} changes too fast for any step to follow ({slope:G3} per unit of time). "
                + $"Look for a rate that divides by zero or blows up there."
        );

    public static NotComputableException Overdraw(string flow, Phrase compartment, double time) =>
        new(
            Failure.Overdraw,
            time,
            $"At time {time:G8} the flow {Names.Quote(flow)} overdraws {compartment}, which is empty. "
                + $"Make the rate fall to 0 with its source, as in min(doses, 10 * S), "
                + $"or give fixed numbers as events, which stop when nobody is left."
        );
}
