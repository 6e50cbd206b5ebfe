using System.Globalization;
using System.Text.RegularExpressions;
using SirService.Tables.Common;

namespace SirService.Tables.Reading;

/// <summary>What a cell says about when; 0 for a part that it leaves to another cell or to the title.</summary>
internal readonly partial record struct Period(int Year = 0, int Month = 0, int Day = 0, int Week = 0)
{
    /// <summary>The three numbers of a date such as 01/02/20, whose order the whole file must show.</summary>
    public (int First, int Second, int Third)? Unordered { get; init; }

    public bool IsDate => Day > 0 && Month > 0 || Unordered is not null;

    public bool IsBareYear => this is { Year: > 0, Month: 0, Week: 0, Day: 0 };

    /// <summary>Null where the text is no period. <paramref name="unit"/> is what the column's name says, which gives bare numbers a meaning.</summary>
    public static Period? Parse(string cell, Unit unit)
    {
        if (cell.Length is 0 or > 48)
            return null;
        string text = TimeOfDay().Replace(Words.Fold(cell).Trim('\'', ' '), "");
        if (WholeNumber().Match(text) is { Success: true } whole)
            return OfNumber(Number(whole.Groups[1].Value), unit);
        if (NumericDate().Match(text) is { Success: true } date)
        {
            var (a, b, c) = (Number(date.Groups[1].Value), Number(date.Groups[3].Value), Number(date.Groups[4].Value));
            return date.Groups[1].Length == 4
                ? new(a, b == 0 ? -1 : b, c == 0 ? -1 : c)
                : new() { Unordered = (a, b, c) };
        }

        if (LabelledWeek().Match(text) is { Success: true } week)
            return new(Number(week.Groups["year"].Value), Week: Number(week.Groups["week"].Value));
        if (
            YearAndPart().Match(text) is { Success: true } pair
            && (pair.Groups["mark"].Value != "." || unit != Unit.None && unit != Unit.Time)
        )
        {
            var (year, part) = (Number(pair.Groups["year"].Value), Number(pair.Groups["part"].Value));
            return part == 0 ? null
                : unit == Unit.Week || part > 12 ? new(year, Week: part)
                : new(year, part);
        }

        return DayAndMonth().Match(text) is { Success: true } partial
            ? new() { Unordered = (Number(partial.Groups[1].Value), Number(partial.Groups[2].Value), -1) }
            : WithMonthName(text);
    }

    /// <summary>The parts of this, and of <paramref name="other"/> where this has none.</summary>
    public Period With(Period other) =>
        new(
            Year > 0 ? Year : other.Year,
            Month > 0 ? Month : other.Month,
            Day > 0 ? Day : other.Day,
            Week > 0 ? Week : other.Week
        )
        {
            Unordered = Unordered ?? other.Unordered,
        };

    public Period InOrder(DateOrder order) =>
        Unordered is not var (a, b, c) ? this
        : order == DateOrder.Ymd ? new(FullYear(a), b, c)
        : new(c < 0 ? Year : FullYear(c), order == DateOrder.Dmy ? b : a, order == DateOrder.Dmy ? a : b);

    /// <summary>Its first day, or null where there is no such day. Epidemiological week 1 is the one from Sunday that holds 4 January.</summary>
    public DateOnly? Start()
    {
        static DateOnly FirstSunday(int year) =>
            new DateOnly(year, 1, 4).AddDays(-(int)new DateOnly(year, 1, 4).DayOfWeek);

        if (Year is < 1000 or > 2999 || Month is < 0 or > 12 || Day < 0)
            return null;
        if (Week > 0 && Day == 0)
            return FirstSunday(Year).AddDays(7 * (Week - 1)) is var sunday && sunday < FirstSunday(Year + 1)
                ? sunday
                : null;
        return Day <= DateTime.DaysInMonth(Year, Math.Max(Month, 1)) && (Month > 0 || Day == 0)
            ? new(Year, Math.Max(Month, 1), Math.Max(Day, 1))
            : null;
    }

    private static int Number(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static int FullYear(int year) => year >= 100 ? year : year + (year < 60 ? 2000 : 1900);

    private static Period? OfNumber(int number, Unit unit) =>
        (number, unit) switch
        {
            (>= 1 and <= 53, Unit.Week) => new(Week: number),
            (>= 1 and <= 12, Unit.Month) => new(Month: number),
            (>= 1 and <= 31, Unit.Day) => new(Day: number),
            (>= 1500 and <= 2100, Unit.Year) => new(number),
            (>= 190_001 and <= 210_053, Unit.Week) when number % 100 is >= 1 and <= 53 => new(
                number / 100,
                Week: number % 100
            ),
            (>= 190_001 and <= 210_012, Unit.Month) when number % 100 is >= 1 and <= 12 => new(
                number / 100,
                number % 100
            ),
            (>= 19_000_101 and <= 21_001_231, _)
                when number % 100 > 0
                    && new Period(number / 10_000, number / 100 % 100, number % 100) is var date
                    && date.Start() is not null => date,
            (>= 20_000 and <= 73_000, Unit.Date) when DateTime.FromOADate(number) is var serial => new(
                serial.Year,
                serial.Month,
                serial.Day
            ),
            _ => null,
        };

    private static Period? WithMonthName(string text)
    {
        string[] parts =
        [
            .. Part()
                .Matches(Weekday().Replace(text, ""))
                .Select(match => match.Value)
                .Where(part => part is not ("de" or "del" or "of" or "o" or "st" or "nd" or "rd" or "th")),
        ];
        int at = Array.FindIndex(parts, part => !char.IsAsciiDigit(part[0]));
        string[] digits = [.. parts.Where((_, i) => i != at)];
        if (
            at < 0
            || Words.Month(parts[at]) is not { } month
            || digits.Length > 2
            || !digits.All(part => char.IsAsciiDigit(part[0]) && part.Length is 1 or 2 or 4)
        )
            return null;
        return digits switch
        {
            [] => new(Month: month),
            [{ Length: 4 } year] => new(Number(year), month),

            // Spreadsheets write a month as jan/20, and a day as 20/jan or Jan 20.
            [var number] => at == 0 && text.AsSpan().ContainsAny('/', '-')
                ? new(FullYear(Number(number)), month)
                : new(0, month, Number(number)),
            [{ Length: 4 } year, var day] => new(Number(year), month, Number(day)),
            _ => new(FullYear(Number(digits[1])), month, Number(digits[0])),
        };
    }

    [GeneratedRegex(@"[t ,]+[0-9]{1,2}:[0-9]{2}.*$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"^([0-9]{1,8})(\.0)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^([0-9]{4}|[0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{1,2})\.?$")]
    private static partial Regex NumericDate();

    [GeneratedRegex(
        @"^((?<year>[0-9]{4})[-/ _]*)?(semana( epi\w*)?|sem|se|(epi ?)?week|wk|w|kw|s)[ ._-]*(?<week>0?[1-9]|[1-5][0-9])(([-/ ,_]+| de )(?<year>[0-9]{4}))?$"
    )]
    private static partial Regex LabelledWeek();

    [GeneratedRegex(
        @"^((?<year>(19|20)[0-9]{2})(?<mark>[-/._ ])(?<part>[0-5]?[0-9])|(?<part>[0-5]?[0-9])(?<mark>[-/._ ])(?<year>(19|20)[0-9]{2}))$"
    )]
    private static partial Regex YearAndPart();

    [GeneratedRegex(@"^([0-3]?[0-9])/([0-3]?[0-9])$")]
    private static partial Regex DayAndMonth();

    [GeneratedRegex(@"^[a-z.-]+, ")]
    private static partial Regex Weekday();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
