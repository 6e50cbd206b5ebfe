using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using SirService.Core;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace SirService.Tables.Writing;

/// <summary>Streams tables into an xlsx workbook. Text is always stored as text, so it cannot become a formula.</summary>
internal static class WorkbookOutput
{
    private const uint Bold = 1,
        Date = 2;
    private const int MostColumns = 16_384,
        MostRows = 1_048_576,
        LongestText = 32_767;

    // Excel counts a 29 February 1900, so its day numbers are right only from the day after.
    private static readonly DateOnly DayZero = new(1899, 12, 30),
        FirstDate = new(1900, 3, 1);

    public static void Write(Stream target, Table[] tables, Budget budget)
    {
        using var document = SpreadsheetDocument.Create(target, SpreadsheetDocumentType.Workbook);
        var book = document.AddWorkbookPart();
        book.AddNewPart<WorkbookStylesPart>("styles").Stylesheet = Styles();
        foreach (var (i, table) in tables.Index())
            WriteSheet(book.AddNewPart<WorksheetPart>($"sheet{i}"), table, budget);

        var names = tables
            .SelectMany(table =>
                table.CellNames.Select(
                    (name, row) => new Excel.DefinedName($"{table.Name}!$B${row + 2}") { Name = name }
                )
            )
            .ToList();
        book.Workbook = new Excel.Workbook(
            new Excel.Sheets(
                tables.Select(
                    (table, i) =>
                        new Excel.Sheet
                        {
                            Name = table.Name,
                            SheetId = (uint)i + 1,
                            Id = $"sheet{i}",
                        }
                )
            )
        );
        if (names.Count > 0)
            book.Workbook.Append(
                new Excel.DefinedNames(names),
                new Excel.CalculationProperties { FullCalculationOnLoad = true }
            );
    }

    /// <summary>Without the characters that XML cannot hold.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : " ")
        );

    private static void WriteSheet(WorksheetPart part, Table table, Budget budget)
    {
        if (table.Header.Length > MostColumns)
            throw TooLarge($"{MostColumns} columns");
        string[] letters = [.. table.Header.Select((_, column) => Table.Letters(column))];
        var top = table.Rows.Take(100).Prepend(table.Header).ToList();
        using var writer = OpenXmlWriter.Create(part);
        writer.WriteStartElement(new Excel.Worksheet());
        var frozenHeader = new Excel.Pane
        {
            VerticalSplit = 1,
            TopLeftCell = "A2",
            ActivePane = Excel.PaneValues.BottomLeft,
            State = Excel.PaneStateValues.Frozen,
        };
        writer.WriteElement(new Excel.SheetViews(new Excel.SheetView(frozenHeader) { WorkbookViewId = 0 }));
        writer.WriteElement(
            new Excel.Columns(
                letters.Select(
                    (_, i) =>
                        new Excel.Column
                        {
                            Min = (uint)i + 1,
                            Max = (uint)i + 1,
                            CustomWidth = true,
                            Width = Math.Clamp(
                                top.Max(row => (row.ElementAtOrDefault(i) as string)?.Length ?? 0) + 2,
                                13,
                                140
                            ),
                        }
                )
            )
        );
        writer.WriteStartElement(new Excel.SheetData());
        foreach (var (index, row) in table.Rows.Prepend(table.Header).Index())
        {
            budget.Check();
            if (index >= MostRows)
                throw TooLarge($"{MostRows} rows");
            writer.WriteStartElement(new Excel.Row { RowIndex = (uint)index + 1 });
            foreach (var (column, value) in row.Index())
            {
                if (CellOf(value) is not { } cell)
                    continue;
                cell.CellReference = $"{letters[column]}{index + 1}";
                if (index == 0)
                    cell.StyleIndex = Bold;
                writer.WriteElement(cell);
            }

            writer.WriteEndElement();
        }

        writer.WriteEndElement();
        writer.WriteEndElement();
    }

    private static InvalidInputException TooLarge(string limit) =>
        new("format", $"A sheet holds at most {limit}. Ask for less, or for csv.");

    private static Excel.Cell? CellOf(object? value) =>
        value switch
        {
            string text => new(
                new Excel.InlineString(new Excel.Text(Printable(text[..Math.Min(text.Length, LongestText)])))
            )
            {
                DataType = Excel.CellValues.InlineString,
            },
            double number when double.IsFinite(number) => new() { CellValue = new(number) },
            bool flag => new() { CellValue = new(flag ? 1 : 0), DataType = Excel.CellValues.Boolean },
            DateOnly date when date < FirstDate => CellOf(date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)),
            DateOnly date => new() { CellValue = new(date.DayNumber - DayZero.DayNumber), StyleIndex = Date },
            Formula formula => new()
            {
                CellFormula = new(formula.Text),
                CellValue = double.IsFinite(formula.Value) ? new(formula.Value) : null,
            },
            _ => null,
        };

    // Number format 14 is the reader's own short date.
    private static Excel.Stylesheet Styles() =>
        new()
        {
            Fonts = new(
                new Excel.Font
                {
                    FontSize = new() { Val = 11 },
                    FontName = new() { Val = "Calibri" },
                },
                new Excel.Font
                {
                    Bold = new(),
                    FontSize = new() { Val = 11 },
                    FontName = new() { Val = "Calibri" },
                }
            ),
            Fills = new(
                new[] { Excel.PatternValues.None, Excel.PatternValues.Gray125 }.Select(pattern => new Excel.Fill
                {
                    PatternFill = new() { PatternType = pattern },
                })
            ),
            Borders = new(new Excel.Border()),
            CellFormats = new(
                new Excel.CellFormat(),
                new Excel.CellFormat { FontId = 1, ApplyFont = true },
                new Excel.CellFormat { NumberFormatId = 14, ApplyNumberFormat = true }
            ),
        };
}
