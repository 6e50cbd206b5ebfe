using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class RealRootsTests
{
    [Theory]
    [InlineData(new double[] { -6, 11, -6, 1 }, new double[] { 1, 2, 3 })]
    [InlineData(new double[] { 4, -4, 1 }, new double[] { 2 })]
    [InlineData(new double[] { 1, -1e9 - 1e-9, 1 }, new double[] { 1e-9, 1e9 })]
    [InlineData(new double[] { 2, 3, 1 }, new double[0])]
    public void Every_positive_root_is_found(double[] coefficients, double[] roots) =>
        Near.Series(roots, RealRoots.Positive(coefficients).Order(), population: 0);
}
