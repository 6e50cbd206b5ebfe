namespace SirService.Core;

internal enum Failure
{
    BlowUp,
    RateNotANumber,
    StepTooSmall,
    Overdraw,
    Chatter,
    OutOfRange,
    NoConvergence,
    TooLarge,
    BudgetSpent,
}

/// <summary>The problem is well formed, but has no answer that can be computed.</summary>
internal sealed class NotComputableException(Failure failure, double? time, string message) : Exception(message)
{
    public Failure Failure => failure;

    public double? Time => time;
}
