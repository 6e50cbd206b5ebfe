using System.Text;
using ExcelDataReader;
using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables.Containers.Shared;

namespace SirService.Tables.Containers.Workbooks;

/// <summary>Reads the sheets of an Excel workbook. Formulas give the values that were saved with them.</summary>
internal sealed class Workbook
{
    // Between the days from which the two date systems count.
    private const int DaysFrom1900To1904 = 1462;

    // Where empty cells cannot be skipped, as in xlsb. It is seconds of work, and far more than a file can fill.
    private const long MostCellsVisited = 1_000_000_000;

    private readonly IExcelDataReader reader;
    private readonly XlsxParts? parts;
    private readonly Budget budget;
    private readonly int daysEarly;

    // The library needs the legacy code pages.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private Workbook(IExcelDataReader reader, XlsxParts? parts, Budget budget)
    {
        this.reader = reader;
        this.parts = parts;
        this.budget = budget;
        daysEarly = parts?.Says1904InWords == true ? DaysFrom1900To1904 : 0;
    }

    /// <param name="source">The whole workbook.</param>
    /// <param name="parts">Null for the older format, which has none.</param>
    public static Container Open(ByteSource source, XlsxParts? parts)
    {
        var file = source.Seekable();
        var reader = Damage.Guard(() => ExcelReaderFactory.CreateReader(file, new() { LeaveOpen = true }), Damaged);
        var sheets = Damage.Guard(new Workbook(reader, parts, source.Budget).ListSheets, Damaged);
        return new Container(parts is null ? "xls" : "xlsx", sheets).Owning(reader);
    }

    public static InvalidInputException Damaged() =>
        new(
            "file",
            $"The file cannot be read as an Excel workbook: it is damaged, protected by a password, "
                + $"or another kind of Office document. Save it as xlsx or CSV."
        );

    private static InvalidInputException TooVast(int rows, int columns) =>
        new(
            "file",
            $"A sheet reaches to row {rows} and column {columns}, and nearly all of it is empty. "
                + $"Delete the rows and columns beyond its table, or save it as xlsx or CSV."
        );

    private List<Sheet> ListSheets()
    {
        List<Sheet> sheets = [];
        do
        {
            int index = sheets.Count;
            sheets.Add(
                new(() => Damage.GuardEach(Rows(index), Damaged))
                {
                    Name = reader.Name ?? $"sheet {index + 1}",
                    IsHidden = reader.VisibleState is "hidden" or "veryhidden",
                }
            );
        } while (reader.NextResult());

        return sheets;
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
            reader.NextResult();

        // Formats alone can stretch a sheet to billions of cells.
        long cells = (long)reader.RowCount * reader.FieldCount;
        long? bytesOfXml = parts?.BytesOf(sheet);
        if (bytesOfXml is null && cells > MostCellsVisited)
            throw TooVast(reader.RowCount, reader.FieldCount);

        // A cell with content takes over ten bytes, so with fewer bytes than cells most are empty.
        bool isMostlyEmpty = bytesOfXml is not null && cells > bytesOfXml;

        foreach (var row in isMostlyEmpty ? FilledRows(sheet) : AllRows(sheet))
            yield return row;
    }

    private IEnumerable<Row> FilledRows(int sheet)
    {
        int width = Math.Min(parts!.WidthOf(sheet), reader.FieldCount);
        int line = 0;
        foreach (var filled in parts.FilledRowsOf(sheet))
        {
            for (; line < filled.Line; line++)
            {
                if (!ReadRow())
                    yield break;
            }

            // All have one width, as in any other sheet: a longer row would be taken for a shifted one.
            yield return new(line, width, column => TextAt(column) ?? filled.ErrorAt(column));
        }
    }

    private IEnumerable<Row> AllRows(int sheet)
    {
        // These are read only as far as some empty cell is asked for.
        using var filled = (parts?.FilledRowsOf(sheet) ?? []).GetEnumerator();
        var ahead = new FilledRow(Line: 0);
        int line = 1;
        string ErrorAt(int column)
        {
            while (ahead.Line < line && Damage.Guard(filled.MoveNext, Damaged))
                ahead = filled.Current;
            return ahead.Line == line ? ahead.ErrorAt(column) : "";
        }

        Func<int, string> cellAt = column => TextAt(column) ?? ErrorAt(column);
        for (; ReadRow(); line++)
            yield return new(line, reader.FieldCount, cellAt);
    }

    // An empty row takes no bytes of the file, whose reading would check the budget.
    private bool ReadRow()
    {
        budget.Check();
        return reader.Read();
    }

    private string? TextAt(int column) => reader.GetValue(column) is { } value ? TextOf(value) : null;

    private string TextOf(object value) =>
        value is DateTime { Year: <= DataSeries.LastYear } date
            ? CellText.Of(date.AddDays(daysEarly))
            : CellText.Of(value);
}
