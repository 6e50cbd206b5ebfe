using SirService.Core;

namespace SirService.Tables.Reading;

internal static class SeriesErrors
{
    public static InvalidInputException NotANumber(int line, string cell, string column, char decimalMark)
    {
        if (decimalMark == '.')
        {
            return new(
                "value",
                $"Line {line} has {Names.Quote(cell)} under {Names.Quote(column)}, which is not a number "
                    + $"with a decimal point. Mend the cell, or leave it empty if it is missing."
            );
        }

        return new(
            "value",
            $"Line {line} has {Names.Quote(cell)} under {Names.Quote(column)}, which is not a number "
                + $"with a decimal comma. Mend the cell, or leave it empty if it is missing."
        );
    }

    public static InvalidInputException MistypedDate(int line, string cell) =>
        new("date", $"Line {line} has {Names.Quote(cell)} where its date should be. Mend the cell.");

    public static InvalidInputException NoYear(string period) =>
        new("year", $"Nothing in the file says which one year {Names.Quote(period)} is in. Give year=.");

    public static InvalidInputException NoSuchDay(int line, string period) =>
        new("date", $"Line {line} is dated {Names.Quote(period)}, and the calendar has no such day.");

    public static InvalidInputException NoSuchWeek(int line, string period, int year) =>
        new(
            "date",
            $"Line {line} is dated {Names.Quote(period)}, and the calendar has no such epidemiological week in {year}."
        );

    public static InvalidInputException TooManyPoints(int points, int most) =>
        new("date", $"The series would have {points} points and the limit is {most}. Look for a mistyped year.");
}
