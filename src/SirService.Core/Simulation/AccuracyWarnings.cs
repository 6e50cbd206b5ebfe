using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation;

/// <summary>Reasons to doubt the numbers of a run.</summary>
internal static class AccuracyWarnings
{
    public static Warning NotReached() =>
        new(
            "accuracy-not-reached",
            $"Even at the tightest tolerances the result still changes, so the later values are not right "
                + $"to six digits. The system may be chaotic, or balanced on a threshold."
        );

    public static Warning StepGoesNegative(NegativeValue negative, double? step) =>
        StepTooLarge($"{negative.Compartment} goes negative by time {negative.Time:G8}.", step);

    public static Warning StepStrays(string series, double gap, double range, double? step) =>
        StepTooLarge(
            $"{Names.Quote(series)} is up to {gap:G4} away from the accurate solution, which ranges over {range:G4}.",
            step
        );

    public static Warning StepPassesFailure(Phrase failure, double? step) =>
        StepTooLarge($"The adaptive solution fails where these steps go on: {failure}", step);

    private static Warning StepTooLarge(Phrase evidence, double? step) =>
        new("step-too-large", $"{evidence} Use a solver.step below {step:G6}, or the default method.");
}
