using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Opens delimited text in whatever encoding and with whatever separator it has.</summary>
internal static class DelimitedFile
{
    private const int SampleLength = 1 << 16,
        LongestLine = 1 << 22;

    // In the order that wins a tie: a comma may also be a decimal mark.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static Sheet Open(Stream file)
    {
        var encoding = DetectEncoding(file);
        StreamReader Reader()
        {
            file.Position = 0;
            return new(file, encoding, detectEncodingFromByteOrderMarks: true, SampleLength, leaveOpen: true);
        }

        char[] start = new char[SampleLength];
        using var reader = Reader();
        string sample = new(start, 0, reader.ReadBlock(start)),
            first = sample.Split('\r', '\n')[0].Trim('"');
        if (
            sample.Count(letter => char.IsControl(letter) && letter is not ('\t' or '\r' or '\n'))
                > 10 + (sample.Length / 50)
            || sample.StartsWith("%PDF", StringComparison.Ordinal)
        )
            throw new InvalidInputException(
                "file",
                "The file is neither text nor a workbook. Unpack it if it is compressed, and send a CSV, TSV or xlsx file."
            );

        string separator =
            first.Length == 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                ? first[4..]
                : Separators.MaxBy(each => Fit(sample, each))!;
        return new(() => Rows(Reader(), separator), null, encoding.WebName, separator);
    }

    // How many rows share the commonest number of cells, where that is more than one.
    private static int Fit(string sample, string separator)
    {
        try
        {
            return Rows(new StringReader(sample), separator)
                .Take(300)
                .Select(row => row.Count)
                .Where(count => count > 1)
                .CountBy(count => count)
                .Select(each => each.Value)
                .DefaultIfEmpty()
                .Max();
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }

    private static IEnumerable<Row> Rows(TextReader text, string separator)
    {
        if (separator is "\"" or " " or "\0")
            throw new InvalidInputException(
                "file",
                $"The sep= line names {Names.Quote(separator)}, which cannot separate cells."
            );
        using var parser = new CsvParser(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
                MaxFieldSize = LongestLine,
            }
        );
        Func<int, string> cellAt = column => parser[column];
        for (int line = 0; Next(parser, line); line = parser.RawRow)
        {
            // An unclosed quote would otherwise swallow the rows after it.
            if (parser.RawRow - line > 2 && parser.RawRecord.AsSpan().Count('"') % 2 == 1)
                throw Unclosed(line);
            if (parser.Count > 100_000)
                throw new InvalidInputException("file", $"Line {parser.RawRow} has more than 100000 cells.");
            yield return new(parser.RawRow, parser.Count, cellAt);
        }
    }

    private static bool Next(CsvParser parser, int line)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            throw Unclosed(line);
        }
    }

    private static InvalidInputException Unclosed(int line) =>
        new("file", $"A cell from line {line + 1} on does not end. Look for a quote that is not closed.");

    private static Encoding DetectEncoding(Stream file)
    {
        byte[] block = new byte[SampleLength];
        file.Position = 0;
        int length = file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
        switch (block.AsSpan(0, length))
        {
            case [0xFF, 0xFE, 0, 0, ..]:
                return Encoding.UTF32;
            case [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..]:
                return Encoding.Unicode;
            case [0xFE, 0xFF, ..] or [0, not 0, 0, ..]:
                return Encoding.BigEndianUnicode;
            case [0xEF, 0xBB, 0xBF, ..]:
                return Encoding.UTF8;
        }

        // The first accent may come late in a file, and one stray byte does not undo UTF-8, so the whole file votes.
        long forUtf8 = 0;
        for (
            ;
            length > 0 && Math.Abs(forUtf8) < 100;
            length = file.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)
        )
        {
            for (
                var rest = block.AsSpan(0, length);
                rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at;

            )
            {
                forUtf8 += Rune.DecodeFromUtf8(rest[at..], out _, out int used) == OperationStatus.Done ? 1 : -1;
                rest = rest[(at + used)..];
            }
        }

        return forUtf8 >= 0 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }
}
