namespace SirService.Tests;

internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 1e-6, double absolute = 0) =>
        Assert.True(
            Math.Abs(actual - expected) <= (relative * Math.Abs(expected)) + absolute,
            $"Expected {expected:R} within {relative} of it plus {absolute}, but got {actual:R}."
        );

    /// <summary>Within the promised accuracy for a population of this size.</summary>
    public static void Series(IEnumerable<double> expected, IEnumerable<double> actual, double population)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (wanted, found) in expected.Zip(actual))
            Equal(wanted, found, 1e-6, 1e-9 * population);
    }
}
