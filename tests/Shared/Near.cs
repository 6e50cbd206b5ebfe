namespace SirService.Tests;

/// <summary>Asserts that numbers agree, by default to the accuracy that the solvers promise.</summary>
internal static class Near
{
    private const double PromisedRelativeError = 1e-6;
    private const double PromisedErrorPerHead = 1e-9;

    /// <summary>The error may be a share of the expected value plus an absolute amount.</summary>
    public static void Equal(
        double expected,
        double actual,
        double relative = PromisedRelativeError,
        double absolute = 0
    )
    {
        double error = Math.Abs(actual - expected);
        double allowed = (relative * Math.Abs(expected)) + absolute;
        Assert.True(
            error <= allowed,
            $"Expected {expected:R} within {relative} of it plus {absolute}, but got {actual:R}."
        );
    }

    /// <summary>
    /// Each value is within the promised accuracy for a population of this size. Without a population, only the
    /// relative error is allowed.
    /// </summary>
    public static void Series(IEnumerable<double> expected, IEnumerable<double> actual, double population = 0)
    {
        Assert.Equal(expected.Count(), actual.Count());
        foreach (var (wanted, found) in expected.Zip(actual))
            Equal(wanted, found, PromisedRelativeError, PromisedErrorPerHead * population);
    }
}
