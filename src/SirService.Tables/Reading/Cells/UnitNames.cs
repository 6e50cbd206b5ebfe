using System.Text.RegularExpressions;

namespace SirService.Tables.Reading.Cells;

/// <summary>The names that tables in several languages give to their columns of periods.</summary>
internal static partial class UnitNames
{
    // The first that matches wins, so that "year week" is a week.
    private static readonly (Regex Name, Unit Unit)[] Known =
    [
        (WeekName(), Unit.Week),
        (YearName(), Unit.Year),
        (MonthName(), Unit.Month),
        (DayName(), Unit.Day),
        (DateName(), Unit.Date),
        (TimeName(), Unit.Time),
    ];

    public static Unit UnitOf(string header)
    {
        string spaced = CamelHump().Replace(header, " ").Replace('_', ' ');
        string folded = Words.Fold(spaced);
        foreach (var (name, unit) in Known)
        {
            if (name.IsMatch(folded))
                return unit;
        }

        return Unit.None;
    }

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
