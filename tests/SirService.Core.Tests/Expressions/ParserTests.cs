using SirService.Core.Expressions;
using static SirService.Core.Tests.TestExpressions;

namespace SirService.Core.Tests;

public class ParserTests
{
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
        Near.Equal(expected, Evaluate(Parse(text), x: 3, y: 5, t: 10), relative: 1e-15);

    [Fact]
    public void Contact_is_zero_in_an_empty_population() => Assert.Equal(0, Evaluate(Parse("contact(x)"), x: 3, y: 0));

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
    public void Says_what_is_wrong_and_where(string text, string mention) => Assert.Contains(mention, FaultIn(text));

    [Fact]
    public void Nests_to_the_limit_and_no_further()
    {
        static string Nested(int depth) => $"{new string('(', depth)}x{new string(')', depth)}";

        Assert.Equal(3, Evaluate(Parse(Nested(64)), x: 3));
        Assert.Contains("limit of 64", FaultIn(Nested(65)));
    }

    private static string FaultIn(string text) => Assert.Throws<ExpressionException>(() => Parse(text)).Message;
}
