using CsCheck;
using SirService.Core.Expressions;
using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class ExpressionTests
{
    private static readonly Gen<string> Leaf = Seeded.Pick("x", "y", "t", "0.7", "2");

    private static Gen<string> Smooth(int depth) =>
        depth == 0
            ? Leaf
            : Gen.Select(
                Seeded.Pick(
                    "({0} + {1})",
                    "({0} - {1})",
                    "({0} * {1})",
                    "({0} / (2 + sin({1})))",
                    "exp(cos({0}))",
                    "log(1 + {0}^2)",
                    "sqrt(1 + {0}^2)",
                    "(-{0})",
                    "(1.5 + sin({0}))^cos({1})"
                ),
                Smooth(depth - 1),
                Smooth(depth - 1),
                (form, a, b) => string.Format(null, form, a, b)
            );

    private static Gen<string> Any() =>
        Gen.Select(
            Seeded.Pick(
                "min({0}, {1})",
                "max({0}, {1})",
                "abs({0}) * {1}",
                "if({0} > {1}, x, y * y)",
                "({0} <= {1} and x > 1) * x",
                "({0} != {1} or y < 1) * y",
                "contact({0})",
                "{0}"
            ),
            Smooth(2),
            Smooth(2),
            (form, a, b) => string.Format(null, form, a, b)
        );

    private static Expr Parse(string text, ExprBuilder builder = null)
    {
        builder ??= new ExprBuilder();
        var names = new Dictionary<string, Expr>
        {
            ["x"] = builder.Leaf(Op.State, 0),
            ["y"] = builder.Leaf(Op.State, 1),
            ["β₀"] = builder.Constant(4),
        };
        names["N"] = names["y"];
        return builder.Rewrite([Parser.Parse(text, names, builder, new Limits())], (_, node) =>
            node.Op == Op.Contact ? node.A : node
        )[0];
    }

    private static double Run(Expr expression, double x, double y, double t)
    {
        double[] result = new double[1];
        new Kernel([expression]).Run(t, [x, y], [], result, 1);
        return result[0];
    }

    [Theory]
    [InlineData("-x^2", -9)]
    [InlineData("2^x^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("x - y - 1", -3)]
    [InlineData("30 / x / y", 2)]
    [InlineData("1 + 2 * x > y and x < 2 or y == 5", 1)]
    [InlineData("x != 3", 0)]
    [InlineData("if(t < 30, x, y)", 3)]
    [InlineData("min(y, 4, x) + max(x, y)", 8)]
    [InlineData("β₀ * cos(pi) + .5e1 + 1.", 2)]
    [InlineData("contact(x)", 0.6)]
    [InlineData("log(exp(x)) * sqrt(abs(-4))", 6)]
    public void Evaluates_as_written(string text, double expected) =>
        Near.Equal(expected, Run(Parse(text), 3, 5, 10), 1e-15);

    [Fact]
    public void Contact_is_zero_in_an_empty_population() => Assert.Equal(0, Run(Parse("contact(x)"), 3, 0, 0));

    [Theory]
    [InlineData("x +", "position 4")]
    [InlineData("2 x", "Multiply with *")]
    [InlineData("0,5 * x", "decimals with a point")]
    [InlineData("x ** 2", "^")]
    [InlineData("X", "nearest is 'x'")]
    [InlineData("1 < x < 2", "do not chain")]
    [InlineData("exp(x, y)", "takes 1 argument")]
    [InlineData("x(2)", "not a function")]
    [InlineData("1e999", "too large")]
    [InlineData("System.IO.File", "position 7")]
    [InlineData("contact(contact(x))", "inside contact")]
    public void Says_what_is_wrong_and_where(string text, string mention) =>
        Assert.Contains(mention, Assert.Throws<ExpressionException>(() => Parse(text)).Message);

    [Fact]
    public void Nests_to_the_limit_and_no_further()
    {
        static string Nested(int depth) => $"{new string('(', depth)}x{new string(')', depth)}";

        Assert.Equal(3, Run(Parse(Nested(64)), 3, 0, 0));
        Assert.Contains("limit of 64", Assert.Throws<ExpressionException>(() => Parse(Nested(65))).Message);
    }

    [Fact]
    public void Symbolic_and_numerical_derivatives_agree()
    {
        foreach (
            var (text, x, y) in Gen.Select(Gen.OneOf(Smooth(3), Any()), Seeded.Between(0.3, 2), Seeded.Between(0.3, 2))
                .Cases(150)
        )
        {
            const double H = 1e-6,
                T = 0.4;
            var builder = new ExprBuilder();
            var f = Parse(text, builder);
            double byState = Run(Derivative.Of(new Tape([f]), Op.State, 1, builder)[0], x, y, T),
                byTime = Run(Derivative.Of(new Tape([f]), Op.Time, 0, builder)[0], x, y, T);
            Near.Equal((Run(f, x, y + H, T) - Run(f, x, y - H, T)) / (2 * H), byState, 1e-6, 1e-7);
            Near.Equal((Run(f, x, y, T + H) - Run(f, x, y, T - H)) / (2 * H), byTime, 1e-6, 1e-7);
        }
    }

    [Fact]
    public void The_simd_kernel_agrees_with_the_scalar_one()
    {
        int cells = Simd.Lanes + 1;
        foreach (var (text, state) in Gen.Select(Any(), Seeded.Between(0.3, 2).Array[2 * cells]).Cases(80))
        {
            var kernel = new Kernel([Parse(text)]);
            double[] together = new double[cells],
                alone = new double[1];
            kernel.Run(0.4, state, [], together, cells);
            for (int cell = 0; cell < cells; cell++)
            {
                kernel.Run(0.4, [state[cell], state[cells + cell]], [], alone, 1);
                Near.Equal(alone[0], together[cell], 1e-12, 1e-13);
            }
        }
    }

    [Fact]
    public void A_chain_too_long_for_one_method_or_for_the_stack_still_compiles()
    {
        var builder = new ExprBuilder();
        var x = builder.Leaf(Op.State, 0);
        var sum = builder.Sum(Enumerable.Range(1, 10_000).Select(k => builder.Multiply(builder.Constant(k), x)));
        Assert.Equal(10_000.0 * 10_001, Run(sum, 2, 0, 0));
    }

    [Fact]
    public void An_interval_holds_every_value_inside_it()
    {
        foreach (
            var (text, from, width, share) in Gen.Select(
                    Any(),
                    Seeded.Between(-5, 5),
                    Seeded.LogBetween(0.01, 8),
                    Seeded.Between(0, 1)
                )
                .Cases(300)
        )
        {
            var expression = Parse(text);
            var range = new Tape([expression]).Fold<Interval>(
                (node, a, b, c) =>
                    node.IsConstant ? Interval.Point(node.Value)
                    : node.Op == Op.State ? Interval.Point(1.3)
                    : node.Op == Op.Time ? new(from, from + width)
                    : Interval.Apply(node.Op, a, b, c)
            )[0];
            Assert.InRange(Run(expression, 1.3, 1.3, from + (share * width)), range.Low, range.High);
        }
    }
}
