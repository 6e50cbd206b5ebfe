using SirService.Core.Ensembles;

namespace SirService.Core.Requests.Simulate;

/// <summary>A request for many runs is answered as long as any of them can be computed.</summary>
internal static class FailedRuns
{
    /// <exception cref="NotComputableException">Every run failed.</exception>
    public static void ThrowIfAll(Tally tally)
    {
        if (tally.Failed < tally.Runs)
            return;

        var first = tally.FirstFailures[0];
        throw new NotComputableException(first.Cause, first.Time, $"Every run fails. The first: {first.Message}");
    }
}
