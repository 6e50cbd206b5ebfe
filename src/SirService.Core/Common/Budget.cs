namespace SirService.Core;

/// <summary>How long a computation may run, and whether anyone still waits for it.</summary>
internal sealed class Budget(TimeSpan? allowed, CancellationToken cancellation)
{
    // A deadline is polled, not timed: a timer's callback would queue behind the very work it has to stop.
    private readonly long deadline = allowed is { } span
        ? Environment.TickCount64 + (long)span.TotalMilliseconds
        : long.MaxValue;

    public static Budget Unlimited { get; } = new(allowed: null, CancellationToken.None);

    /// <summary>Stops the computation if it should go no further.</summary>
    /// <param name="time">The model time reached, for the message.</param>
    /// <exception cref="OperationCanceledException">Nobody waits for it any more.</exception>
    /// <exception cref="NotComputableException">The time allowed has run out.</exception>
    public void Check(double? time = null)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Environment.TickCount64 > deadline)
            throw RanOut(time);
    }

    private NotComputableException RanOut(double? time)
    {
        double? seconds = allowed?.TotalSeconds;
        Phrase advice = $"Ask for a shorter span, fewer runs, a larger solver step or looser tolerances.";
        if (time is null)
            return new(Failure.BudgetSpent, time, $"The work budget of {seconds:G4} seconds ran out. {advice}");

        Phrase ranOut = $"The work budget of {seconds:G4} seconds ran out at time {time:G8}. {advice}";
        return new(Failure.BudgetSpent, time, ranOut);
    }
}
