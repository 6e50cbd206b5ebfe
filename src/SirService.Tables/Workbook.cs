using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SirService.Core;

namespace SirService.Tables;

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
            Sheets.Add(new(() => Rows(index), reader.Name));
        }
        while (Guarded(reader.NextResult));
    }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>Null where the file is not one.</summary>
    public static Workbook? Open(Stream file, long mostUnpacked)
    {
        Span<byte> start = stackalloc byte[4];
        file.Position = 0;
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        if (start is [(byte)'P', (byte)'K', 3, 4])
        {
            if (Guarded(() => UnpackedSize(file)) > mostUnpacked)
                throw new InvalidInputException("file", $"The workbook unpacks to more than the limit of {mostUnpacked} bytes. Save the sheet as CSV.");
        }
        else if (start is not [0xD0, 0xCF, 0x11, 0xE0])
        {
            return null;
        }

        file.Position = 0;
        return Guarded(() => new Workbook(ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true })));
    }

    public void Dispose() => reader.Dispose();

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
            throw new InvalidInputException("file", "The file cannot be read as an Excel workbook: it is damaged, protected by a password, or another kind of archive. Save it as xlsx or CSV.");
        }
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++) Guarded(reader.NextResult);
        for (int line = 1; Guarded(reader.Read); line++) yield return new(line, reader.FieldCount, CellAt);
    }

    private string CellAt(int column) => reader.GetValue(column) switch
    {
        null => "",
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        double number when !double.IsInteger(number) => Row.ExactMark + number.ToString(CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
    };
}
