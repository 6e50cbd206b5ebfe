using SirService.Core.Problems;

namespace SirService.Core.Ensembles;

/// <summary>What to take from the members of an ensemble.</summary>
/// <param name="Share">Which members.</param>
/// <param name="Series">The series that get bands.</param>
/// <param name="Levels">The quantiles, ascending.</param>
/// <param name="Thresholds">The levels to count exceedances of.</param>
internal sealed record EnsemblePlan(Share Share, SeriesKey[] Series, double[] Levels, Threshold[] Thresholds)
{
    public int Members => Share.Count;

    /// <summary>Where the members' series take more than this, they are run again for each part that fits.</summary>
    public long MostBytes { get; init; } = long.MaxValue;
}
