using CsCheck;
using SirService.Core.Expressions;
using SirService.Core.Numerics;
using static SirService.Core.Tests.TestExpressions;

namespace SirService.Core.Tests;

public class KernelTests
{
    [Fact]
    public void The_simd_kernel_agrees_with_the_scalar_one()
    {
        const double Time = 0.4;
        int cells = Simd.Lanes + 1;
        var states = Seeded.Between(0.3, 2).Array[2 * cells];
        foreach (var (text, state) in Gen.Select(RandomExpressions.Any(), states).Cases(80))
        {
            var kernel = new Kernel([Parse(text)]);
            double[] together = new double[cells];
            kernel.Run(Time, state, input: [], together, cells);

            double[] alone = new double[1];
            for (int cell = 0; cell < cells; cell++)
            {
                kernel.Run(Time, [state[cell], state[cells + cell]], input: [], alone, cells: 1);
                Near.Equal(alone[0], together[cell], relative: 1e-12, absolute: 1e-13);
            }
        }
    }

    [Fact]
    public void A_chain_too_long_for_one_method_or_for_the_stack_still_compiles()
    {
        var builder = new ExprBuilder();
        var x = builder.Leaf(Op.State, IndexOfX);
        var multiples = Enumerable.Range(1, 10_000).Select(factor => builder.Multiply(builder.Constant(factor), x));

        Assert.Equal(10_000.0 * 10_001, Evaluate(builder.Sum(multiples), x: 2));
    }
}
