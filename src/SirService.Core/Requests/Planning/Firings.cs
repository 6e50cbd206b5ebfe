using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>How often an event fires. The counts are doubles, since they may be more than an int holds.</summary>
/// <param name="BeforeRun">These count towards its <c>count</c>, but their people are in the initial state.</param>
/// <param name="DuringRun">Both ends of the run included. Not above 0 where there are none.</param>
internal readonly record struct Firings(double BeforeRun, double DuringRun)
{
    // As a share of the time between firings: one this near to an end of the run falls on it.
    private const double Slack = 1e-9;

    public bool AnyDuringRun => DuringRun >= 1;

    public static Firings Once(double time, TimeGrid grid)
    {
        double snapped = grid.Snap(time);
        bool isDuringRun = snapped >= grid.Start && snapped <= grid.End;
        return new(BeforeRun: 0, DuringRun: isDuringRun ? 1 : 0);
    }

    /// <summary>Without a <paramref name="count"/>, it fires to the end of the run.</summary>
    public static Firings Repeated(double first, double every, int? count, TimeGrid grid)
    {
        double beforeStart = Math.Max(0, Math.Ceiling(((grid.Start - first) / every) - Slack));
        double upToEnd = Math.Floor(((grid.End - first) / every) + Slack) + 1;
        double fired = Math.Min(count ?? double.MaxValue, upToEnd);
        return new(BeforeRun: beforeStart, DuringRun: fired - beforeStart);
    }
}
