using CsCheck;
using SirService.Core.Expressions;
using static SirService.Core.Tests.TestExpressions;

namespace SirService.Core.Tests;

public class IntervalTests
{
    private const double State = 1.3;

    [Fact]
    public void An_interval_holds_every_value_inside_it()
    {
        var starts = Seeded.Between(-5, 5);
        var widths = Seeded.LogBetween(0.01, 8);
        var shares = Seeded.Between(0, 1);
        var cases = Gen.Select(RandomExpressions.Any(), starts, widths, shares).Cases(300);
        foreach (var (text, start, width, share) in cases)
        {
            var expression = Parse(text);
            var range = RangeOver(new Interval(start, start + width), expression);
            double inside = Evaluate(expression, x: State, y: State, t: start + (share * width));
            Assert.InRange(inside, range.Low, range.High);
        }
    }

    private static Interval RangeOver(Interval times, Expr expression)
    {
        Interval RangeOf(Expr node, Interval a, Interval b, Interval c) =>
            node.Op switch
            {
                Op.Constant => Interval.Point(node.Value),
                Op.State => Interval.Point(State),
                Op.Time => times,
                _ => Interval.Apply(node.Op, a, b, c),
            };

        return new Tape([expression]).Fold<Interval>(RangeOf)[0];
    }
}
