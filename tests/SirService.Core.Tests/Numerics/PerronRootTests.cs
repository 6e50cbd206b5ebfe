using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class PerronRootTests
{
    private const int Size = 9;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-4, 0)]
    [InlineData(0, 0)]
    [InlineData(1, -3)]
    [InlineData(1e-4, -3)]
    public void The_perron_root_is_the_largest_eigenvalue(double coupling, double diagonalShift)
    {
        // About half of the entries off the diagonal are 0.
        double Entry(double draw, int position)
        {
            bool isOnDiagonal = position % (Size + 1) == 0;
            if (isOnDiagonal)
                return draw + diagonalShift;
            return draw < 0.5 ? 0 : coupling * draw;
        }

        var root = new PerronRoot(Size);
        foreach (double[] draws in Seeded.Between(0, 1).Array[Size * Size].Cases(40))
        {
            double[] matrix = [.. draws.Select(Entry)];
            Near.Equal(LargestRealPart(matrix), root.Of(matrix, tolerance: 1e-12), relative: 1e-10, absolute: 1e-10);
        }
    }

    [Fact]
    public void The_perron_root_of_a_cycle_is_the_geometric_mean()
    {
        double[] cycle = [0, 1, 0, 0, 0, 2, 4, 0, 0];

        Near.Equal(2, new PerronRoot(size: 3).Of(cycle, tolerance: 1e-13), relative: 1e-12);
    }

    private static double LargestRealPart(double[] matrix)
    {
        var decomposition = Matrix<double>.Build.DenseOfColumnMajor(Size, Size, matrix).Evd();
        return decomposition.EigenValues.Max(value => value.Real);
    }
}
