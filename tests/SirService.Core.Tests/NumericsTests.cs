using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Expressions;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class NumericsTests
{
    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-4, 0)]
    [InlineData(0, 0)]
    [InlineData(1, -3)]
    [InlineData(1e-4, -3)]
    public void The_perron_root_is_the_largest_eigenvalue(double coupling, double diagonalShift)
    {
        const int Size = 9;
        var root = new PerronRoot(Size);
        foreach (double[] draws in Seeded.Between(0, 1).Array[Size * Size].Cases(40))
        {
            double[] matrix =
            [
                .. draws.Select(
                    (value, i) =>
                        i % (Size + 1) == 0 ? value + diagonalShift
                        : value < 0.5 ? 0
                        : coupling * value
                ),
            ];
            double expected = Matrix<double>
                .Build.DenseOfColumnMajor(Size, Size, matrix)
                .Evd()
                .EigenValues.Max(value => value.Real);
            Near.Equal(expected, root.Of(matrix, 1e-12), 1e-10, 1e-10);
        }
    }

    [Fact]
    public void The_perron_root_of_a_cycle_is_the_geometric_mean() =>
        Near.Equal(2, new PerronRoot(3).Of([0, 1, 0, 0, 0, 2, 4, 0, 0], 1e-13), 1e-12);

    [Fact]
    public void Lu_solves_what_it_factored()
    {
        foreach (
            var (matrix, solution) in Gen.Select(Seeded.Between(-1, 1).Array[121], Seeded.Between(-1, 1).Array[11])
                .Cases(30)
        )
        {
            var lu = new LuSolver(11);
            matrix.CopyTo(lu.Matrix, 0);
            double[] x = [.. matrix.Chunk(11).Select(row => row.Zip(solution, (a, b) => a * b).Sum())];
            Assert.True(lu.Factor());
            lu.Solve(x);
            Near.Series(solution, x, 1);
        }
    }

    [Theory]
    [InlineData(new double[] { -6, 11, -6, 1 }, new double[] { 1, 2, 3 })]
    [InlineData(new double[] { 4, -4, 1 }, new double[] { 2 })]
    [InlineData(new double[] { 1, -1e9 - 1e-9, 1 }, new double[] { 1e-9, 1e9 })]
    [InlineData(new double[] { 2, 3, 1 }, new double[0])]
    public void Every_positive_root_is_found(double[] coefficients, double[] roots) =>
        Near.Series(roots, RealRoots.Positive(coefficients).Order(), 0);

    [Fact]
    public void A_quartic_is_recovered_from_five_values()
    {
        var curve = new Quartic(1, -2, 3, 5, -7);
        Near.Equal(
            curve.At(0.37),
            Quartic.Through(curve.At(0), curve.At(0.25), curve.At(0.5), curve.At(0.75), curve.At(1)).At(0.37),
            1e-13
        );
    }

    [Fact]
    public void The_cache_drops_the_least_recently_used_to_stay_within_its_weight()
    {
        var cache = new BoundedCache<string, int>(10);
        cache.Add("old", 1, 4);
        cache.Add("unused", 2, 4);
        cache.TryGet("old", out _);
        cache.Add("new", 3, 4);
        cache.Add("too heavy", 4, 11);
        Assert.Equal(
            ["old", "new"],
            new[] { "old", "unused", "new", "too heavy" }.Where(key => cache.TryGet(key, out _))
        );
        Assert.Equal(8, cache.Weight);
    }
}
