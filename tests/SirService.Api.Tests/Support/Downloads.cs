using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace SirService.Tests;

/// <summary>Posts a request whose reply is a file, and opens the file. The route names the format.</summary>
internal static class Downloads
{
    public const string ByteOrderMark = "\uFEFF";

    public static async Task<byte[]> Bytes(string route, string request)
    {
        using var response = await Client.PostAsync(route, Body(request));
        if (!response.IsSuccessStatusCode)
            Assert.Fail(await response.Content.ReadAsStringAsync());
        return await response.Content.ReadAsByteArrayAsync();
    }

    /// <summary>The file as UTF-8, with its byte order mark if it has one.</summary>
    public static async Task<string> Text(string route, string request)
    {
        byte[] bytes = await Bytes(route, request);
        return Encoding.UTF8.GetString(bytes);
    }

    public static async Task<SpreadsheetDocument> Workbook(string route, string request)
    {
        byte[] bytes = await Bytes(route, request);
        return SpreadsheetDocument.Open(new MemoryStream(bytes), isEditable: false);
    }

    /// <summary>The cells of all the sheets of a workbook.</summary>
    public static async Task<List<Cell>> Cells(string route, string request)
    {
        using var book = await Workbook(route, request);
        var sheets = book.WorkbookPart.WorksheetParts;
        return [.. sheets.SelectMany(sheet => sheet.Worksheet.Descendants<Cell>())];
    }

    /// <summary>Every text that is written on a chart.</summary>
    public static async Task<HashSet<string>> ChartTexts(string route, string request)
    {
        byte[] bytes = await Bytes(route, request);
        var chart = XElement.Load(new MemoryStream(bytes));
        var texts = chart.Descendants().Where(shape => shape.Name.LocalName == "text");
        return [.. texts.Select(text => text.Value)];
    }
}
