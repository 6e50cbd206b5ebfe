using System.Globalization;
using System.Text.RegularExpressions;

namespace SirService.Tables.Reading.Cells;

/// <summary>Periods that name their month, in English, Portuguese or Spanish.</summary>
internal static partial class NamedMonthPeriod
{
    private const int ShortestAbbreviation = 3;

    private static readonly string[][] MonthNames =
    [
        ["january", "janeiro", "enero"],
        ["february", "fevereiro", "febrero"],
        ["march", "marco", "marzo"],
        ["april", "abril"],
        ["may", "maio", "mayo"],
        ["june", "junho", "junio"],
        ["july", "julho", "julio"],
        ["august", "agosto"],
        ["september", "setembro", "septiembre"],
        ["october", "outubro", "octubre"],
        ["november", "novembro", "noviembre"],
        ["december", "dezembro", "diciembre"],
    ];

    /// <summary>Null where the folded text is not a month's name with at most a day and a year.</summary>
    public static Period? Parse(string text)
    {
        var parts = MeaningfulParts(text);
        int nameAt = parts.FindIndex(part => !IsDigits(part));
        if (nameAt < 0 || MonthOf(parts[nameAt]) is not { } month)
            return null;

        parts.RemoveAt(nameAt);
        if (!parts.TrueForAll(IsDayOrYear))
            return null;

        // Spreadsheets write a month as jan/20, and a day as 20/jan or Jan 20.
        bool isShortYear = nameAt == 0 && text.AsSpan().ContainsAny('/', '-');
        return parts switch
        {
            [] => new(Month: month),
            [{ Length: 4 } year] => new(Number(year), month),
            [var year] when isShortYear => new(Period.FullYear(Number(year)), month),
            [var day] => new(Month: month, Day: Number(day)),
            [{ Length: 4 } year, var day] => new(Number(year), month, Number(day)),
            [var day, var year] => new(Period.FullYear(Number(year)), month, Number(day)),
            _ => null,
        };
    }

    private static List<string> MeaningfulParts(string text)
    {
        string withoutWeekday = LeadingWeekday().Replace(text, "");
        var parts = DigitsOrLetters().Matches(withoutWeekday).Select(match => match.Value);
        return [.. parts.Where(part => !IsFiller(part))];
    }

    // As in "1o de maio" and "1st of May".
    private static bool IsFiller(string part) => part is "de" or "del" or "of" or "o" or "st" or "nd" or "rd" or "th";

    private static bool IsDigits(string part) => char.IsAsciiDigit(part[0]);

    private static bool IsDayOrYear(string part) => IsDigits(part) && part.Length is 1 or 2 or 4;

    private static int? MonthOf(string word)
    {
        if (word.Length < ShortestAbbreviation)
            return null;

        bool StartsWithWord(string name) => name.StartsWith(word, StringComparison.Ordinal);
        int index = Array.FindIndex(MonthNames, names => Array.Exists(names, StartsWithWord));
        return index < 0 ? null : index + 1;
    }

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^[a-z.-]+, ")]
    private static partial Regex LeadingWeekday();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex DigitsOrLetters();
}
