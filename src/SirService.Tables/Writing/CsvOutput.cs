using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SirService.Core;

namespace SirService.Tables.Writing;

/// <summary>CSV as Excel opens it: marked as UTF-8, and with semicolons where the comma is the decimal mark.</summary>
internal static class CsvOutput
{
    public static void Write(Stream target, Table table, char decimalMark, int digits, Budget budget)
    {
        var (numbers, format) = (new NumberFormatInfo { NumberDecimalSeparator = $"{decimalMark}" }, $"G{digits}");
        using var csv = new CsvWriter(
            new StreamWriter(target, new UTF8Encoding(true), leaveOpen: true),
            new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = decimalMark == ',' ? ";" : "," }
        );
        foreach (object?[] row in table.Rows.Prepend(table.Header))
        {
            budget.Check();
            foreach (object? cell in row)
            {
                if (cell is string text)
                    csv.WriteField(
                        AsText(text),
                        text.Any(letter => letter is ',' or ';' or '\t' or '"' or '\r' or '\n')
                    );
                else
                    csv.WriteField(
                        cell switch
                        {
                            double number when double.IsFinite(number) => number.ToString(format, numbers),
                            DateOnly date => $"{date:yyyy-MM-dd}",
                            bool flag => flag ? "1" : "0",
                            _ => "",
                        }
                    );
            }

            csv.NextRecord();
        }
    }

    // A spreadsheet would run text that starts like a formula. The library's own guard would also spoil negative numbers.
    private static string AsText(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] ? $"'{text}" : text;
}
