using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SirService.Core;

namespace SirService.Tables.Writing;

/// <summary>CSV as Excel opens it: marked as UTF-8, and with semicolons where the comma is the decimal mark.</summary>
internal static class CsvOutput
{
    // Every usual separator, since the program that opens the file may expect another than ours.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(Stream target, Table table, char decimalMark, int digits, Budget budget)
    {
        var numberStyle = new NumberFormatInfo { NumberDecimalSeparator = $"{decimalMark}" };
        string numberFormat = $"G{digits}";
        using var csv = OpenWriter(target, separator: decimalMark == ',' ? ";" : ",");
        foreach (object?[] row in table.Rows.Prepend(table.Header))
        {
            budget.Check();
            foreach (object? cell in row)
            {
                if (cell is string text)
                    csv.WriteField(Defused(text), shouldQuote: text.AsSpan().ContainsAny(NeedQuotes));
                else
                    csv.WriteField(Written(cell, numberFormat, numberStyle));
            }

            csv.NextRecord();
        }
    }

    private static CsvWriter OpenWriter(Stream target, string separator)
    {
        var text = new StreamWriter(target, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), leaveOpen: true);
        return new(text, new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = separator });
    }

    private static string Written(object? cell, string numberFormat, NumberFormatInfo numberStyle) =>
        cell switch
        {
            double number when double.IsFinite(number) => number.ToString(numberFormat, numberStyle),
            DateOnly date => $"{date:yyyy-MM-dd}",
            bool flag => flag ? "1" : "0",
            _ => "",
        };

    // A spreadsheet would run text that starts like a formula. The library's own guard would also spoil
    // negative numbers.
    private static string Defused(string text)
    {
        bool startsLikeFormula =
            text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
        return startsLikeFormula ? $"'{text}" : text;
    }
}
