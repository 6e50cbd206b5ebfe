using SirService.Core.Inference.Searching;

namespace SirService.Core.Inference.Profiling;

/// <summary>One end of an interval, on the scale of the search.</summary>
/// <param name="At">Where the likelihood has fallen enough or, for an open end, as far as the profile got.</param>
/// <param name="IsOpen">The data set no limit on this side.</param>
internal sealed record IntervalEnd(double At, bool IsOpen)
{
    /// <summary>A better fit than the supposed best, if the profile came across one and stopped there.</summary>
    public Visit? BetterFit { get; init; }
}
