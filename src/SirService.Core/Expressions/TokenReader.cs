namespace SirService.Core.Expressions;

/// <summary>The parser's place among the tokens of an expression.</summary>
internal sealed class TokenReader(string text)
{
    private readonly List<Token> tokens = Lexer.Read(text);
    private int position;

    public Token Current => tokens[position];

    /// <summary>Returns the current token, and moves past it.</summary>
    public Token Take()
    {
        var token = Current;
        position++;
        return token;
    }

    /// <summary>Moves past the current token if it is this symbol.</summary>
    public bool TryTake(string symbol)
    {
        if (Current.Kind != TokenKind.Symbol || Current.Text != symbol)
            return false;

        position++;
        return true;
    }

    /// <summary>The fault of finding the current token where something else should stand.</summary>
    public ExpressionException Unexpected(Phrase expected)
    {
        var fault =
            Current.Kind == TokenKind.End
                ? ExpressionErrors.EndsEarly(expected)
                : ExpressionErrors.UnexpectedToken(expected, Current, following: tokens[position + 1]);
        return new(Current.Offset, fault);
    }
}
