using System.Globalization;
using System.Text;

namespace SirService.Core.Expressions;

internal enum TokenKind
{
    Number,
    Name,
    Symbol,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Offset);

internal static class Lexer
{
    private static readonly string[] Symbols =
    [
        "<=",
        ">=",
        "==",
        "!=",
        "<",
        ">",
        "+",
        "-",
        "*",
        "/",
        "^",
        "(",
        ")",
        ",",
    ];

    public static bool IsName(string text) =>
        text.Length > 0 && NameEnd(text, 0) == text.Length && text is not ("and" or "or");

    public static List<Token> Read(string text)
    {
        List<Token> tokens = [];
        for (int at = 0; at < text.Length; )
        {
            if (char.IsWhiteSpace(text[at]))
            {
                at++;
                continue;
            }

            tokens.Add(Next(text, at));
            at += tokens[^1].Text.Length;
        }

        tokens.Add(new(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static Token Next(string text, int at)
    {
        if (NumberEnd(text, at) is var number && number > at)
            return new(TokenKind.Number, text[at..number], at);
        if (NameEnd(text, at) is var end && end > at)
        {
            string word = text[at..end];
            return new(word is "and" or "or" ? TokenKind.Symbol : TokenKind.Name, word, at);
        }

        if (text.AsSpan(at).StartsWith("**"))
            throw new ExpressionException(at, "Write a power with ^, not **.");
        if (Array.Find(Symbols, symbol => text.AsSpan(at).StartsWith(symbol)) is { } found)
            return new(TokenKind.Symbol, found, at);

        Rune.DecodeFromUtf16(text.AsSpan(at), out var rune, out _);
        throw new ExpressionException(
            at,
            $"'{rune}' is not part of an expression."
                + text[at] switch
                {
                    '=' => " Give only the right-hand side, or compare with ==.",
                    '&' => " Write 'and'.",
                    '|' => " Write 'or'.",
                    '×' or '·' or '⋅' => " Multiply with *.",
                    '−' or '–' or '—' => " Subtract with the plain hyphen, -.",
                    '²' or '³' => " Write a power with ^.",
                    '[' or ']' or '{' or '}' => " Group with round brackets.",
                    ';' => " Separate arguments with a comma.",
                    _ => "",
                }
        );
    }

    private static int NumberEnd(string text, int start)
    {
        int Digits(int at) =>
            text.AsSpan(at).IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? at + count : text.Length;

        int end = Digits(start);
        if (end < text.Length && text[end] == '.' && (end > start || Digits(end + 1) > end + 1))
            end = Digits(end + 1);
        if (end == start || end + 1 >= text.Length || text[end] is not ('e' or 'E'))
            return end;

        int exponent = text[end + 1] is '+' or '-' ? end + 2 : end + 1;
        return Digits(exponent) > exponent ? Digits(exponent) : end;
    }

    private static int NameEnd(string text, int start)
    {
        int end = start;
        while (end < text.Length && Rune.TryGetRuneAt(text, end, out var rune))
        {
            bool continues =
                Rune.IsDigit(rune)
                || rune.Value is >= '₀' and <= '₉'
                || Rune.GetUnicodeCategory(rune)
                    is UnicodeCategory.NonSpacingMark
                        or UnicodeCategory.SpacingCombiningMark;
            if (!(Rune.IsLetter(rune) || rune.Value == '_' || (end > start && continues)))
                break;
            end += rune.Utf16SequenceLength;
        }

        return end;
    }
}
