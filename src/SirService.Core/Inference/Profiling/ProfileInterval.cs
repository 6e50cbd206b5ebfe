using SirService.Core.Inference.Searching;

namespace SirService.Core.Inference.Profiling;

/// <summary>A quantity's 95% interval, on the scale of the search.</summary>
internal sealed record ProfileInterval(IntervalEnd Lower, IntervalEnd Upper)
{
    /// <summary>On that scale, a factor of 100. A value that is known no better than this is not estimated.</summary>
    public static readonly double TooWide = Math.Log(100);

    /// <summary>The fits that its profiles came across, and that beat the supposed best.</summary>
    public IEnumerable<Visit> BetterFits => new[] { Lower.BetterFit, Upper.BetterFit }.OfType<Visit>();

    public bool Excludes(double value) => (!Lower.IsOpen && value < Lower.At) || (!Upper.IsOpen && value > Upper.At);

    /// <summary>With no limit claimed on a side whose profile stopped at a better fit.</summary>
    public ProfileInterval OpenWhereUnfinished() => new(OpenIfUnfinished(Lower), OpenIfUnfinished(Upper));

    /// <summary>The interval that spans both. An open end reaches farther than any closed one.</summary>
    public ProfileInterval Spanning(ProfileInterval other) =>
        new(Farther(Lower, other.Lower, Side.Lower), Farther(Upper, other.Upper, Side.Upper));

    private static IntervalEnd OpenIfUnfinished(IntervalEnd end) =>
        end.BetterFit is null ? end : end with { IsOpen = true };

    private static IntervalEnd Farther(IntervalEnd own, IntervalEnd other, Side side)
    {
        if (own.IsOpen)
            return own;
        if (other.IsOpen)
            return other;

        bool otherIsLower = other.At < own.At;
        bool otherIsFarther = side == Side.Lower ? otherIsLower : !otherIsLower;
        return otherIsFarther ? other : own;
    }
}
