namespace SirService.Core.Ensembles;

/// <summary>A distribution cut to the values that a parameter may take.</summary>
/// <param name="Distribution">As the caller gave it.</param>
/// <param name="Min">The smallest value allowed.</param>
/// <param name="Max">The largest value allowed.</param>
/// <param name="Stream">Which of the seed's random streams is its own.</param>
internal sealed record Uncertainty(Distribution Distribution, double Min, double Max, int Stream)
{
    // At 0 and 1 themselves a quantile may be infinite.
    private const double LowestLevel = 1e-300;
    private const double HighestLevel = 1 - 1e-16;

    public double ShareInRange => Distribution.Below(Max) - ShareUnderRange;

    private double ShareUnderRange => Distribution.Below(Math.BitDecrement(Min));

    /// <summary>Turns levels between 0 and 1 into the quantiles of the cut distribution, in place.</summary>
    public void ToQuantiles(Span<double> levels)
    {
        double underRange = ShareUnderRange;
        double inRange = ShareInRange;
        foreach (ref double level in levels)
        {
            double uncutLevel = Math.Clamp(underRange + (level * inRange), LowestLevel, HighestLevel);
            level = Math.Clamp(Distribution.Quantile(uncutLevel), Min, Max);
        }
    }
}
