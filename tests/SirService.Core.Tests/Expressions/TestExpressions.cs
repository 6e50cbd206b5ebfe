using SirService.Core.Expressions;

namespace SirService.Core.Tests;

/// <summary>Parses and evaluates expressions in a population of one group, whose compartments are x and y.</summary>
internal static class TestExpressions
{
    public const int IndexOfX = 0;
    public const int IndexOfY = 1;

    public static Expr Parse(string text) => Parse(text, new ExprBuilder());

    public static Expr Parse(string text, ExprBuilder builder)
    {
        var names = new Dictionary<string, Expr>
        {
            ["x"] = builder.Leaf(Op.State, IndexOfX),
            ["y"] = builder.Leaf(Op.State, IndexOfY),
            ["β₀"] = builder.Constant(4),
            ["N"] = builder.Leaf(Op.State, IndexOfY),
        };
        var parsed = Parser.Parse(text, names, builder, new Limits());

        // With one group, a contact is just its share.
        return builder.Rewrite([parsed], (_, node) => node.Op == Op.Contact ? node.A : node)[0];
    }

    public static double Evaluate(Expr expression, double x, double y = 0, double t = 0)
    {
        double[] result = new double[1];
        new Kernel([expression]).Run(t, state: [x, y], input: [], result, cells: 1);
        return result[0];
    }
}
