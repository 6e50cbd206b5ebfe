using System.Security;
using System.Text;

namespace SirService.Tests;

/// <summary>Writes the least that makes an OpenDocument spreadsheet.</summary>
internal static class OdsFiles
{
    public const string MediaType = "application/vnd.oasis.opendocument.spreadsheet";

    public const string Head = """
        <o:document-content xmlns:o='urn:oasis:names:tc:opendocument:xmlns:office:1.0'
          xmlns:t='urn:oasis:names:tc:opendocument:xmlns:table:1.0' xmlns:x='urn:text'><o:body><o:spreadsheet>
        <t:table t:name='casos'>
        """;

    public const string Tail = "</t:table></o:spreadsheet></o:body></o:document-content>";

    public static byte[] Of(string[][] rows) =>
        Around(Encoding.UTF8.GetBytes(Head + string.Concat(rows.Select(Row)) + Tail));

    public static byte[] Around(byte[] content) =>
        Archives.Zip(("mimetype", Encoding.ASCII.GetBytes(MediaType)), ("content.xml", content));

    public static string Row(string[] cells) =>
        $"<t:table-row t:number-rows-repeated='1'>{string.Concat(cells.Select(Cell))}</t:table-row>";

    private static string Cell(string text) =>
        Cells.Number(text) is null
            ? $"<t:table-cell><x:p>{SecurityElement.Escape(text)}</x:p></t:table-cell>"
            : $"<t:table-cell t:number-columns-repeated='1' o:value-type='float' o:value='{text}'/>";
}
