using System.Security;
using System.Text;

namespace SirService.Tests;

/// <summary>Writes the least that makes an xlsx workbook of one sheet.</summary>
internal static class XlsxFiles
{
    public const string Head = $"""<worksheet xmlns="{MainSchema}"><sheetData>""";
    public const string Tail = "</sheetData></worksheet>";

    private const string MainSchema = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string RelationsSchema = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private const string WorkbookXml =
        $"""<workbook xmlns="{MainSchema}" xmlns:r="{RelationsSchema}">"""
        + """<sheets><sheet name="casos" sheetId="1" r:id="a"/></sheets>"""
        + "</workbook>";

    private const string RelationsXml =
        """<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">"""
        + $"""<Relationship Id="a" Type="{RelationsSchema}/worksheet" Target="sheet.xml"/>"""
        + "</Relationships>";

    public static int BytesBesideSheet => WorkbookXml.Length + RelationsXml.Length;

    public static byte[] Of(string[][] rows) =>
        Around(Encoding.UTF8.GetBytes(Head + string.Concat(rows.Select(Row)) + Tail));

    public static byte[] Around(byte[] sheet) =>
        Archives.Zip(
            ("xl/workbook.xml", Encoding.ASCII.GetBytes(WorkbookXml)),
            ("xl/_rels/workbook.xml.rels", Encoding.ASCII.GetBytes(RelationsXml)),
            ("xl/sheet.xml", sheet)
        );

    public static string Row(string[] cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    private static string Cell(string text) =>
        Cells.Number(text) is null
            ? $"""<c t="inlineStr"><is><t>{SecurityElement.Escape(text)}</t></is></c>"""
            : $"<c><v>{text}</v></c>";
}
