using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using SirService.Core;
using Excel = DocumentFormat.OpenXml.Spreadsheet;

namespace SirService.Tables.Writing;

/// <summary>Streams tables into an xlsx workbook, a sheet for each.</summary>
internal static class WorkbookOutput
{
    public static void Write(Stream target, Table[] tables, Budget budget)
    {
        using var document = SpreadsheetDocument.Create(target, SpreadsheetDocumentType.Workbook);
        var book = document.AddWorkbookPart();
        book.AddNewPart<WorkbookStylesPart>("styles").Stylesheet = CellStyles.Stylesheet();
        foreach (var (index, table) in tables.Index())
            SheetOutput.Write(book.AddNewPart<WorksheetPart>(PartId(index)), table, budget);

        book.Workbook = new Excel.Workbook(new Excel.Sheets(tables.Select(SheetEntry)));
        var names = tables.SelectMany(DefinedNames).ToList();
        if (names.Count > 0)
        {
            var recalculation = new Excel.CalculationProperties { FullCalculationOnLoad = true };
            book.Workbook.Append(new Excel.DefinedNames(names), recalculation);
        }
    }

    private static string PartId(int index) => $"sheet{index}";

    private static Excel.Sheet SheetEntry(Table table, int index) =>
        new()
        {
            Name = table.Name,
            SheetId = (uint)index + 1,
            Id = PartId(index),
        };

    private static IEnumerable<Excel.DefinedName> DefinedNames(Table table)
    {
        const int FirstRowUnderHeader = 2;
        foreach (var (index, name) in table.CellNames.Index())
            yield return new($"{table.Name}!$B${FirstRowUnderHeader + index}") { Name = name };
    }
}
