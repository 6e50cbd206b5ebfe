using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Cuts text into rows and cells, once its separator is known.</summary>
internal static class DelimitedRows
{
    // These bound the memory that one row can take.
    private const int LongestCell = 1 << 22;
    private const int MostCells = 100_000;

    // A row of more lines than this must have its quotes in pairs.
    private const int MostLinesUnchecked = 2;

    public static IEnumerable<Row> Read(TextReader text, string separator)
    {
        using var parser = new CsvParser(text, Configuration(separator));
        Func<int, string> cellAt = column => parser[column];
        int firstLine = 1;
        while (ReadNext(parser, firstLine))
        {
            // An unclosed quote would otherwise swallow the rows after it.
            int lastLine = parser.RawRow;
            int lines = lastLine - firstLine + 1;
            if (lines > MostLinesUnchecked && int.IsOddInteger(parser.RawRecord.AsSpan().Count('"')))
                throw UnclosedQuote(firstLine);
            if (parser.Count > MostCells)
                throw new InvalidInputException("file", $"Line {lastLine} has more than {MostCells} cells.");

            yield return new(lastLine, parser.Count, cellAt);
            firstLine = lastLine + 1;
        }
    }

    private static CsvConfiguration Configuration(string separator)
    {
        if (separator is "\"" or " " or "\0")
        {
            throw new InvalidInputException(
                "file",
                $"The sep= line names {Names.Quote(separator)}, which cannot separate cells."
            );
        }

        return new(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
            MaxFieldSize = LongestCell,
        };
    }

    private static bool ReadNext(CsvParser parser, int firstLine)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            throw UnclosedQuote(firstLine);
        }
    }

    private static InvalidInputException UnclosedQuote(int line) =>
        new("file", $"A cell from line {line} on does not end. Look for a quote that is not closed.");
}
