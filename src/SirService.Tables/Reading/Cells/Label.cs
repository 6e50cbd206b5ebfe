using System.Globalization;
using System.Text.RegularExpressions;

namespace SirService.Tables.Reading.Cells;

/// <summary>
/// A name or code, and the rule for which cells spell it. Names are compared folded. A code is a whole number however
/// a program has rewritten it: 01001, 1001.0, 1001.000, 1,001 and 1.001e3 are all 1001.
/// </summary>
internal sealed partial class Label
{
    // Up to here a double holds every whole number, so reading a code as one cannot lose a digit.
    private const double LargestExactCode = 1e15;

    private readonly string key;
    private readonly double? number;

    public Label(string text)
    {
        Folded = Words.Fold(text);
        key = KeyOf(text);
        number = Folded.All(char.IsAsciiDigit) ? NumberText.Read(Folded, '.') : null;
    }

    public string Folded { get; }

    /// <summary>The same for all spellings of a label, and for nothing else.</summary>
    public static string KeyOf(string text)
    {
        string folded = Words.Fold(text);
        return CodeOf(folded) ?? folded;
    }

    /// <summary>
    /// Whether the cell has this label's key. A cell that is only perhaps a code, such as 1.000, has a key of its own
    /// so that it is never merged with another unasked; but it does answer to a label that asks for it in digits.
    /// </summary>
    public bool Matches(string cell)
    {
        string folded = Words.Fold(cell);
        if (CodeOf(folded) is { } code)
            return code == key;

        return folded == key || IsPerhapsThisCode(cell);
    }

    private bool IsPerhapsThisCode(string cell) =>
        number is { } wanted && cell != NumberText.Dash && NumberText.Read(cell, '.') == wanted;

    // The digits of the whole number that the text surely is, without leading zeros.
    private static string? CodeOf(string folded)
    {
        if (!folded.AsSpan().ContainsAnyInRange('0', '9'))
            return null;

        var plain = PlainCode().Match(folded);
        if (plain.Success)
            return plain.Groups["digits"].Value;

        if (NumberText.Read(folded, '.') is not { } value || MayMeanSomethingElse(folded))
            return null;

        bool isCode = double.IsInteger(value) && double.IsPositive(value) && value <= LargestExactCode;
        return isCode ? value.ToString("F0", CultureInfo.InvariantCulture) : null;
    }

    // Among 999 and 1.001, the code 1.000 is a thousand and not 1. And 10E2 is a name: no program writes 1000 so.
    private static bool MayMeanSomethingElse(string folded)
    {
        bool pointMayGroupThousands = folded.Contains('.') && NumberText.Read(folded, ',') is not null;
        bool hasExponent = folded.Contains('e');
        return hasExponent ? !ScientificNotation().IsMatch(folded) : pointMayGroupThousands;
    }

    [GeneratedRegex(@"^0*(?<digits>[0-9]+)(\.0{1,2})?$")]
    private static partial Regex PlainCode();

    [GeneratedRegex(@"^[1-9](\.[0-9]+)?e\+?[0-9]+$")]
    private static partial Regex ScientificNotation();
}
