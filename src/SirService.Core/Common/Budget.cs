namespace SirService.Core;

/// <summary>How long a computation may run, and whether anyone still waits for it.</summary>
internal sealed class Budget(TimeSpan? allowed, CancellationToken cancellation)
{
    // A deadline is polled, not timed: a timer's callback would queue behind the very work it has to stop.
    private readonly long deadline = allowed is { } span
        ? Environment.TickCount64 + (long)span.TotalMilliseconds
        : long.MaxValue;

    public static Budget Unlimited { get; } = new(null, CancellationToken.None);

    /// <param name="time">The model time reached, for the message.</param>
    public void Check(double? time = null)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Environment.TickCount64 > deadline)
            throw RanOut(time);
    }

    private NotComputableException RanOut(double? time) =>
        new(
            Failure.BudgetSpent,
            time,
            $"The work budget of {allowed?.TotalSeconds:G4} seconds ran out{(time is null ? "" : $" at time {time:G8}")}. "
                + "Ask for a shorter span, fewer runs, a larger solver step or looser tolerances."
        );
}
