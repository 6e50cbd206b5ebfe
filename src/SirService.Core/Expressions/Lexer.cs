using System.Globalization;
using System.Text;

namespace SirService.Core.Expressions;

/// <summary>Cuts the text of an expression into tokens.</summary>
internal static class Lexer
{
    // The longer ones come first, so that <= is not read as <.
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

    /// <summary>Whether the whole text would be read as one name.</summary>
    public static bool IsName(string text) =>
        text.Length > 0 && WordEnd(text, 0) == text.Length && !IsOperatorWord(text);

    /// <summary>The tokens, of which the last is always <see cref="TokenKind.End"/>.</summary>
    /// <exception cref="ExpressionException">A character is not part of any token.</exception>
    public static List<Token> Read(string text)
    {
        List<Token> tokens = [];
        int offset = 0;
        while (offset < text.Length)
        {
            if (char.IsWhiteSpace(text[offset]))
            {
                offset++;
                continue;
            }

            var token = TokenAt(text, offset);
            tokens.Add(token);
            offset += token.Text.Length;
        }

        tokens.Add(new(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static Token TokenAt(string text, int start)
    {
        int numberEnd = NumberEnd(text, start);
        if (numberEnd > start)
            return new(TokenKind.Number, text[start..numberEnd], start);

        int wordEnd = WordEnd(text, start);
        if (wordEnd > start)
        {
            string word = text[start..wordEnd];
            return new(IsOperatorWord(word) ? TokenKind.Symbol : TokenKind.Name, word, start);
        }

        return SymbolAt(text, start);
    }

    private static Token SymbolAt(string text, int start)
    {
        var rest = text.AsSpan(start);
        if (rest.StartsWith("**"))
            throw new ExpressionException(start, $"Write a power with ^, not **.");

        foreach (string symbol in Symbols)
        {
            if (rest.StartsWith(symbol))
                return new(TokenKind.Symbol, symbol, start);
        }

        Rune.DecodeFromUtf16(rest, out var character, out _);
        throw new ExpressionException(start, ExpressionErrors.StrayCharacter(character));
    }

    private static bool IsOperatorWord(string word) => word is "and" or "or";

    // Each of these End methods returns `start` where nothing of its kind starts there.
    private static int NumberEnd(string text, int start)
    {
        int decimalEnd = DecimalEnd(text, start);
        return decimalEnd > start ? ExponentEnd(text, decimalEnd) : start;
    }

    // 1, 1.5, 1. or .5, but not a point alone.
    private static int DecimalEnd(string text, int start)
    {
        int wholeEnd = DigitsEnd(text, start);
        bool hasPoint = wholeEnd < text.Length && text[wholeEnd] == '.';
        if (!hasPoint)
            return wholeEnd;

        int fractionStart = wholeEnd + 1;
        int fractionEnd = DigitsEnd(text, fractionStart);
        bool hasDigits = wholeEnd > start || fractionEnd > fractionStart;
        return hasDigits ? fractionEnd : start;
    }

    private static int ExponentEnd(string text, int start)
    {
        if (text.AsSpan(start) is not ['e' or 'E', var afterLetter, ..])
            return start;

        int digitsStart = afterLetter is '+' or '-' ? start + 2 : start + 1;
        int digitsEnd = DigitsEnd(text, digitsStart);
        return digitsEnd > digitsStart ? digitsEnd : start;
    }

    private static int DigitsEnd(string text, int start)
    {
        int end = start;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
            end++;
        return end;
    }

    private static int WordEnd(string text, int start)
    {
        int end = start;
        while (end < text.Length && Rune.TryGetRuneAt(text, end, out var character))
        {
            bool belongs = end == start ? CanStartWord(character) : CanContinueWord(character);
            if (!belongs)
                break;
            end += character.Utf16SequenceLength;
        }

        return end;
    }

    private static bool CanStartWord(Rune character) => Rune.IsLetter(character) || character.Value == '_';

    private static bool CanContinueWord(Rune character)
    {
        if (CanStartWord(character) || Rune.IsDigit(character))
            return true;

        var category = Rune.GetUnicodeCategory(character);
        bool isCombiningMark = category is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        bool isSubscriptDigit = character.Value is >= '₀' and <= '₉';
        return isCombiningMark || isSubscriptDigit;
    }
}
