using System.Text;
using System.Text.RegularExpressions;

namespace SirService.Tables.Reading;

/// <summary>Text as people compare it, and the words by which tables in several languages label their parts.</summary>
internal static partial class Words
{
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿ’‘–—−",
        Plain = "aaaaaaceeeeiiiinoooooouuuuyy''---";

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

    /// <summary>In lower case, without accents, indenting dots, invisible marks or repeated spaces.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);
        foreach (char typed in text.AsSpan(Indent(text)))
        {
            char letter = char.ToLowerInvariant(typed is >= '！' and <= '～' ? (char)(typed - 0xFEE0) : typed);
            if (char.IsWhiteSpace(letter))
                folded.Append(folded.Length > 0 && folded[^1] != ' ' ? " " : "");
            else if (
                letter
                is not ((>= '\u0300' and <= '\u036F') or (>= '\u200B' and <= '\u200F') or '\uFEFF' or '\u00AD' or '\0')
            )
                folded.Append(letter > 127 && Accented.IndexOf(letter) is >= 0 and var accent ? Plain[accent] : letter);
        }

        return folded.ToString().TrimEnd();
    }

    /// <summary>The length of the dots by which a row stands under its subtotal.</summary>
    public static int Indent(string text) =>
        text.AsSpan().TrimStart().StartsWith("..") ? Math.Max(0, text.AsSpan().IndexOfAnyExcept('.', ' ')) : 0;

    /// <summary>From 1, for a folded name or at least its first three letters.</summary>
    public static int? Month(string word) =>
        word.Length >= 3
        && Array.FindIndex(MonthNames, names =>
            Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal))
        )
            is >= 0
                and var index
            ? index + 1
            : null;

    public static bool IsTotal(string text) => text.Length is >= 3 and < 24 && Total().IsMatch(text);

    /// <summary>What a column's name says that its numbers count.</summary>
    public static Unit UnitOf(string header)
    {
        string name = Fold(CamelHump().Replace(header, " ").Replace('_', ' '));
        return WeekName().IsMatch(name) ? Unit.Week
            : YearName().IsMatch(name) ? Unit.Year
            : MonthName().IsMatch(name) ? Unit.Month
            : DayName().IsMatch(name) ? Unit.Day
            : DateName().IsMatch(name) ? Unit.Date
            : TimeName().IsMatch(name) ? Unit.Time
            : Unit.None;
    }

    [GeneratedRegex(
        @"^[\s.]*((sub-?|grand )?total(e|es|s| geral| general)?|totais|(ins)?gesamt|summe|soma|sum)[\s:.]*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"^((ano|year|epi\w*|iso|mmwr|num\w*|nu)[ /-]?(da |de )?)?(semana|week|woche|se|sem|kw)\b")]
    private static partial Regex WeekName();

    [GeneratedRegex(@"^((nu|epi) ?)?(ano|anio|year|jahr|anno)\b(?![ /-]*(mes|month))")]
    private static partial Regex YearName();

    [GeneratedRegex(@"^((ano|year)[ /-]*)?(mes|month|monat|mese)\b")]
    private static partial Regex MonthName();

    [GeneratedRegex(@"^(dia|day|tag|giorno)s?\b")]
    private static partial Regex DayName();

    [GeneratedRegex(@"^(data|dates?|datum|fecha|dt)\b")]
    private static partial Regex DateName();

    [GeneratedRegex(@"^(t|times?|tempo|tiempo|zeit)\b")]
    private static partial Regex TimeName();
}

internal enum Unit
{
    None,
    Year,
    Month,
    Week,
    Day,
    Date,
    Time,
}
