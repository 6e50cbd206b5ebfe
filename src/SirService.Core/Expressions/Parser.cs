using System.Globalization;

namespace SirService.Core.Expressions;

/// <summary>Recursive descent over the expression grammar. An expression reaches the given names and nothing else.</summary>
internal sealed class Parser
{
    private static readonly Dictionary<string, (Op Op, int Arguments)> Functions = new()
    {
        ["exp"] = (Op.Exp, 1),
        ["log"] = (Op.Log, 1),
        ["sqrt"] = (Op.Sqrt, 1),
        ["sin"] = (Op.Sin, 1),
        ["cos"] = (Op.Cos, 1),
        ["abs"] = (Op.Abs, 1),
        ["min"] = (Op.Min, 2),
        ["max"] = (Op.Max, 2),
        ["if"] = (Op.If, 3),
        ["contact"] = (Op.Contact, 1),
    };

    private readonly List<Token> tokens;
    private readonly IReadOnlyDictionary<string, Expr> names;
    private readonly ExprBuilder builder;
    private readonly int deepest;
    private int next,
        depth;

    private Parser(List<Token> tokens, IReadOnlyDictionary<string, Expr> names, ExprBuilder builder, int deepest) =>
        (this.tokens, this.names, this.builder, this.deepest) = (tokens, names, builder, deepest);

    private Token Current => tokens[next];

    /// <summary>Parses <paramref name="text"/>; <c>contact()</c> divides by whatever <paramref name="names"/> calls N.</summary>
    public static Expr Parse(string text, IReadOnlyDictionary<string, Expr> names, ExprBuilder builder, Limits limits)
    {
        if (text.Length > limits.ExpressionLength)
        {
            throw new ExpressionException(
                limits.ExpressionLength,
                $"The expression has {text.Length} characters and the limit is {limits.ExpressionLength}. Move parts of it into derived values."
            );
        }

        var parser = new Parser(Lexer.Read(text), names, builder, limits.ExpressionDepth);
        var expression = parser.Disjunction();
        return parser.Current.Kind == TokenKind.End ? expression : throw parser.Unexpected("an operator");
    }

    private Expr Disjunction()
    {
        var left = Conjunction();
        while (Take("or"))
            left = builder.Make(Op.Or, left, Conjunction());
        return left;
    }

    private Expr Conjunction()
    {
        var left = Comparison();
        while (Take("and"))
            left = builder.Make(Op.And, left, Comparison());
        return left;
    }

    private Expr Comparison()
    {
        var left = Sum();
        if (!AtComparison())
            return left;

        string symbol = tokens[next++].Text;
        var right = Sum();
        if (AtComparison())
            throw new ExpressionException(Current.Offset, "Comparisons do not chain. Write a < b and b < c.");
        return symbol switch
        {
            ">" => builder.Make(Op.Greater, left, right),
            "<" => builder.Make(Op.Greater, right, left),
            ">=" => builder.Make(Op.GreaterOrEqual, left, right),
            "<=" => builder.Make(Op.GreaterOrEqual, right, left),
            "==" => builder.Make(Op.Equal, left, right),
            _ => builder.Make(Op.Equal, builder.Make(Op.Equal, left, right), Expr.Zero),
        };
    }

    private Expr Sum()
    {
        var left = Product();
        while (true)
        {
            if (Take("+"))
                left = builder.Add(left, Product());
            else if (Take("-"))
                left = builder.Subtract(left, Product());
            else
                return left;
        }
    }

    private Expr Product()
    {
        var left = Signed();
        while (true)
        {
            if (Take("*"))
                left = builder.Multiply(left, Signed());
            else if (Take("/"))
                left = builder.Divide(left, Signed());
            else
                return left;
        }
    }

    // Every nested construct passes through here, so this one count bounds the recursion.
    private Expr Signed()
    {
        if (depth++ > deepest)
            throw new ExpressionException(
                Current.Offset,
                $"The expression nests deeper than the limit of {deepest}. Move parts of it into derived values."
            );

        var result =
            Take("-") ? builder.Negate(Signed())
            : Take("+") ? Signed()
            : Power();
        depth--;
        return result;
    }

    private Expr Power()
    {
        var root = Operand();
        return Take("^") ? builder.Make(Op.Power, root, Signed()) : root;
    }

    private Expr Operand()
    {
        var token = Current;
        if (Take("("))
        {
            var inner = Disjunction();
            return Take(")") ? inner : throw Unexpected("')'");
        }

        if (token.Kind is not (TokenKind.Number or TokenKind.Name))
            throw Unexpected("a number, a name or '('");
        next++;
        if (token.Kind == TokenKind.Name)
            return Take("(") ? Call(token) : Name(token);

        double value = double.Parse(token.Text, CultureInfo.InvariantCulture);
        return double.IsFinite(value)
            ? builder.Constant(value)
            : throw new ExpressionException(token.Offset, "The number is too large.");
    }

    private Expr Name(Token token) =>
        names.GetValueOrDefault(token.Text)
        ?? token.Text switch
        {
            "t" => builder.Time,
            "pi" => builder.Constant(Math.PI),
            var name when Functions.ContainsKey(name) => throw new ExpressionException(
                token.Offset,
                $"'{name}' is a function. Write {name}(...)."
            ),
            var name => throw new ExpressionException(
                token.Offset,
                Names.Unknown("name", name, [.. names.Keys.Union(["t", "pi"])])
            ),
        };

    private Expr Call(Token token)
    {
        if (names.ContainsKey(token.Text))
            throw new ExpressionException(
                token.Offset,
                $"{Names.Quote(token.Text)} is declared in the model, so it is not a function. Multiply with *."
            );
        if (!Functions.TryGetValue(token.Text, out var function))
            throw new ExpressionException(token.Offset, Names.Unknown("function", token.Text, [.. Functions.Keys]));

        List<Expr> arguments = [Disjunction()];
        while (Take(","))
            arguments.Add(Disjunction());
        if (!Take(")"))
            throw Unexpected("',' or ')'");

        if (function.Op is Op.Min or Op.Max && arguments.Count >= 2)
            return arguments.Aggregate((a, b) => builder.Make(function.Op, a, b));
        if (arguments.Count != function.Arguments)
            throw new ExpressionException(
                token.Offset,
                $"'{token.Text}' takes {function.Arguments} argument{(function.Arguments > 1 ? "s" : "")}, not {arguments.Count}."
            );
        return function.Op == Op.Contact
            ? Contact(token, arguments[0])
            : builder.Make(function.Op, arguments[0], arguments.ElementAtOrDefault(1), arguments.ElementAtOrDefault(2));
    }

    private Expr Contact(Token token, Expr argument)
    {
        if (argument.Uses.HasFlag(Uses.Contact))
            throw new ExpressionException(token.Offset, "contact() cannot stand inside contact().");
        return builder.Make(Op.Contact, builder.Make(Op.Share, argument, names["N"]));
    }

    private bool AtComparison() =>
        Current is { Kind: TokenKind.Symbol, Text: "<" or ">" or "<=" or ">=" or "==" or "!=" };

    private bool Take(string symbol)
    {
        if (Current.Kind != TokenKind.Symbol || Current.Text != symbol)
            return false;
        next++;
        return true;
    }

    private ExpressionException Unexpected(string expected)
    {
        string found = Current.Kind == TokenKind.End ? "the expression ends" : $"found {Names.Quote(Current.Text)}";
        string hint = Current switch
        {
            { Text: "," } when tokens[next + 1].Kind == TokenKind.Number => " Write decimals with a point, as in 0.5.",
            { Kind: TokenKind.Name or TokenKind.Number } or { Text: "(" } => " Multiply with *.",
            _ => "",
        };
        return new(Current.Offset, $"Expected {expected}, but {found}.{hint}");
    }
}
