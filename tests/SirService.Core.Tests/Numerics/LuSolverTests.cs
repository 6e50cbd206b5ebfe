using CsCheck;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class LuSolverTests
{
    private const int Size = 11;

    [Fact]
    public void Lu_solves_what_it_factored()
    {
        var entries = Seeded.Between(-1, 1);
        foreach (var (matrix, solution) in Gen.Select(entries.Array[Size * Size], entries.Array[Size]).Cases(30))
        {
            var lu = new LuSolver(Size);
            matrix.CopyTo(lu.Matrix, 0);
            double[] x = [.. matrix.Chunk(Size).Select(row => Dot(row, solution))];

            Assert.True(lu.Factor());
            lu.Solve(x);
            Near.Series(solution, x, population: 1);
        }
    }

    [Fact]
    public void Rows_that_end_in_zeros_are_solved_alike()
    {
        double[] chain = [2, -1, 0, 0, 5, 3, -1, 0, 1, 0, 4, -1, 7, 0, 0, 2];
        double[] solution = [1, -2, 3, 0.5];
        var lu = new LuSolver(solution.Length);
        chain.CopyTo(lu.Matrix, 0);
        double[] x = [.. chain.Chunk(solution.Length).Select(row => Dot(row, solution))];

        Assert.True(lu.Factor());
        lu.Solve(x);
        Near.Series(solution, x, population: 1);
    }

    private static double Dot(double[] left, double[] right) => left.Zip(right, (a, b) => a * b).Sum();
}
