using CsCheck;
using SirService.Core.Expressions;
using static SirService.Core.Tests.TestExpressions;

namespace SirService.Core.Tests;

public class DerivativeTests
{
    private const double Time = 0.4;

    [Fact]
    public void Symbolic_and_numerical_derivatives_agree()
    {
        var texts = Gen.OneOf(RandomExpressions.Smooth(depth: 3), RandomExpressions.Any());
        var values = Seeded.Between(0.3, 2);
        foreach (var (text, x, y) in Gen.Select(texts, values, values).Cases(150))
        {
            var builder = new ExprBuilder();
            var expression = Parse(text, builder);
            var tape = new Tape([expression]);
            var byY = Derivative.Of(tape, Op.State, IndexOfY, builder)[0];
            var byTime = Derivative.Of(tape, Op.Time, index: 0, builder)[0];

            AssertSlope(change => Evaluate(expression, x, y + change, Time), Evaluate(byY, x, y, Time));
            AssertSlope(change => Evaluate(expression, x, y, Time + change), Evaluate(byTime, x, y, Time));
        }
    }

    private static void AssertSlope(Func<double, double> valueAfter, double slope)
    {
        const double Change = 1e-6;
        double centralDifference = (valueAfter(Change) - valueAfter(-Change)) / (2 * Change);
        Near.Equal(centralDifference, slope, relative: 1e-6, absolute: 1e-7);
    }
}
