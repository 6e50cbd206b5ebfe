using System.Globalization;
using System.Text;
using ExcelDataReader;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Reads the sheets of an Excel workbook. Formulas give the values that were saved with them.</summary>
internal sealed class Workbook
{
    private readonly IExcelDataReader reader;

    // The library needs the legacy code pages.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(IExcelDataReader reader) => this.reader = reader;

    public static Container Open(Stream file)
    {
        file.Position = 0;
        var reader = Guarded(() => ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true }));
        var sheets = Guarded(new Workbook(reader).ListSheets);
        return new(sheets, reader);
    }

    /// <summary>The library reports a damaged file through whatever exception its parsing runs into.</summary>
    public static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is not (InvalidInputException or OutOfMemoryException))
        {
            throw new InvalidInputException(
                "file",
                $"The file cannot be read as an Excel workbook: it is damaged, protected by a password, "
                    + $"or another kind of archive. Save it as xlsx or CSV."
            );
        }
    }

    private List<Sheet> ListSheets()
    {
        List<Sheet> sheets = [];
        do
        {
            int index = sheets.Count;
            sheets.Add(new(() => Rows(index)) { Name = reader.Name ?? $"sheet {index + 1}" });
        } while (reader.NextResult());

        return sheets;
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
            double number when !double.IsInteger(number) => Exact(number),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)!,
        };

    private static string Exact(double number) => Row.ExactMark + number.ToString(CultureInfo.InvariantCulture);
}
