using System.Text;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Delimited text, in whatever encoding and with whatever separator it has.</summary>
internal sealed class DelimitedFormat : IContainerFormat
{
    /// <summary>Starts the first line by which a file tells Excel its separator, as in <c>sep=;</c>.</summary>
    public const string SeparatorDeclaration = "sep=";

    // The kind of file and its separator are judged from this much of its start.
    private const int SampleLength = 1 << 16;
    private const int RowsSampled = 300;

    // Text may have a few stray control characters. In compressed or binary data they are far commoner.
    private const int StrayControls = 10;
    private const int LettersPerStrayControl = 50;

    // In the order that wins a tie: a comma may also be a decimal mark.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public bool HasNamedSheets => false;

    public bool Recognises(Stream file) => true;

    public double Size(Stream file, Limits limits) => file.Length;

    public Container Open(Stream file, Limits limits)
    {
        var encoding = TextEncoding.Detect(file);
        string sample = Sample(file, encoding);
        if (!IsText(sample))
        {
            throw new InvalidInputException(
                "file",
                $"The file is neither text nor a workbook. "
                    + $"Unpack it if it is compressed, and send a CSV, TSV or xlsx file."
            );
        }

        string separator = DeclaredSeparator(sample) ?? Separators.MaxBy(each => RowsThatAgree(sample, each))!;
        var sheet = new Sheet(() => DelimitedRows.Read(FromStart(file, encoding), separator))
        {
            Encoding = encoding.WebName,
            Separator = separator,
        };
        return new([sheet]);
    }

    private static StreamReader FromStart(Stream file, Encoding encoding)
    {
        file.Position = 0;
        return new(file, encoding, detectEncodingFromByteOrderMarks: true, SampleLength, leaveOpen: true);
    }

    private static string Sample(Stream file, Encoding encoding)
    {
        using var reader = FromStart(file, encoding);
        char[] start = new char[SampleLength];
        int length = reader.ReadBlock(start);
        return new(start, 0, length);
    }

    private static bool IsText(string sample)
    {
        int controls = sample.Count(letter => char.IsControl(letter) && letter is not ('\t' or '\r' or '\n'));
        int mostControls = StrayControls + (sample.Length / LettersPerStrayControl);
        return controls <= mostControls && !sample.StartsWith("%PDF", StringComparison.Ordinal);
    }

    private static string? DeclaredSeparator(string sample)
    {
        string firstLine = sample.Split('\r', '\n')[0].Trim('"');
        bool declares =
            firstLine.Length == SeparatorDeclaration.Length + 1
            && firstLine.StartsWith(SeparatorDeclaration, StringComparison.OrdinalIgnoreCase);
        return declares ? firstLine[SeparatorDeclaration.Length..] : null;
    }

    // How many rows share the commonest number of cells, where that is more than one.
    private static int RowsThatAgree(string sample, string separator)
    {
        try
        {
            var rows = DelimitedRows.Read(new StringReader(sample), separator).Take(RowsSampled);
            var rowsByWidth = rows.Where(row => row.Count > 1).CountBy(row => row.Count);
            return rowsByWidth.Select(width => width.Value).DefaultIfEmpty().Max();
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }
}
