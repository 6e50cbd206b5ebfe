namespace SirService.Core.Expressions;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator, a bracket or a comma. The words <c>and</c> and <c>or</c> are operators.</summary>
    Symbol,

    /// <summary>Follows the last token, and has no text.</summary>
    End,
}

/// <summary>A piece of an expression's text, and where it starts, counted from 0.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Offset);
