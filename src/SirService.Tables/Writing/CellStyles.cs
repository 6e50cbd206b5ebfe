using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace SirService.Tables.Writing;

/// <summary>The styles of a workbook. A cell names one by its place in the stylesheet.</summary>
internal static class CellStyles
{
    public const uint Bold = 1;
    public const uint Date = 2;

    private const uint BoldFont = 1;

    // Excel shows this built-in format as the reader's own short date.
    private const uint ShortDateFormat = 14;

    public static Excel.Stylesheet Stylesheet()
    {
        var plain = new Excel.CellFormat();
        var bold = new Excel.CellFormat { FontId = BoldFont, ApplyFont = true };
        var date = new Excel.CellFormat { NumberFormatId = ShortDateFormat, ApplyNumberFormat = true };
        var boldFont = UsualFont();
        boldFont.Bold = new();
        return new()
        {
            Fonts = new(UsualFont(), boldFont),

            // Excel expects these two fills and a border, although no cell uses them.
            Fills = new(Fill(Excel.PatternValues.None), Fill(Excel.PatternValues.Gray125)),
            Borders = new(new Excel.Border()),
            CellFormats = new(plain, bold, date),
        };
    }

    private static Excel.Font UsualFont() =>
        new()
        {
            FontSize = new() { Val = 11 },
            FontName = new() { Val = "Calibri" },
        };

    private static Excel.Fill Fill(Excel.PatternValues pattern) =>
        new() { PatternFill = new() { PatternType = pattern } };
}
