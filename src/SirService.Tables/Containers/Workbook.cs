using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Opens the sheets of an Excel workbook. Formulas give the values that were saved with them.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader reader;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(IExcelDataReader reader)
    {
        this.reader = reader;
        do
        {
            int index = Sheets.Count;
            Sheets.Add(new(() => Rows(index), reader.Name ?? $"sheet {index + 1}"));
        } while (Guarded(reader.NextResult));
    }

    public List<Sheet> Sheets { get; } = [];

    private static ReadOnlySpan<byte> Zip => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> Compound => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The bytes that reading the file goes through: its own, or those that it unpacks to.</summary>
    /// <exception cref="InvalidInputException">It unpacks to more than the limit.</exception>
    public static double Size(Stream file, long mostUnpacked) =>
        !StartsWith(file, Zip) ? file.Length
        : Guarded(() => UnpackedSize(file)) is var size && size <= mostUnpacked ? size
        : throw new InvalidInputException(
            "file",
            $"The workbook unpacks to more than the limit of {mostUnpacked} bytes. Save the sheet as CSV."
        );

    /// <summary>Null where the file is not one.</summary>
    public static Workbook? Open(Stream file, long mostUnpacked)
    {
        _ = Size(file, mostUnpacked);
        bool isWorkbook = StartsWith(file, Zip) || StartsWith(file, Compound);
        file.Position = 0;
        return isWorkbook
            ? Guarded(() => new Workbook(ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true })))
            : null;
    }

    public void Dispose() => reader.Dispose();

    private static bool StartsWith(Stream file, ReadOnlySpan<byte> signature)
    {
        Span<byte> start = stackalloc byte[signature.Length];
        file.Position = 0;
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(signature);
    }

    private static double UnpackedSize(Stream file)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    // The library reports a damaged file through whatever exception its parsing runs into.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not (InvalidInputException or OutOfMemoryException))
        {
            throw new InvalidInputException(
                "file",
                "The file cannot be read as an Excel workbook: it is damaged, protected by a password, or another kind of archive. Save it as xlsx or CSV."
            );
        }
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
            Guarded(reader.NextResult);
        for (int line = 1; Guarded(reader.Read); line++)
            yield return new(line, reader.FieldCount, CellAt);
    }

    private string CellAt(int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            double number when !double.IsInteger(number) => Row.ExactMark
                + number.ToString(CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };
}
