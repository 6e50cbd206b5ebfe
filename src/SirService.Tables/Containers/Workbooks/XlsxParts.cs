using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using SirService.Tables.Containers.Shared;

namespace SirService.Tables.Containers.Workbooks;

/// <summary>Reads from an xlsx file's own XML what the library passes over.</summary>
internal sealed class XlsxParts
{
    private const int LettersInAlphabet = 26;

    private readonly ByteSource source;
    private readonly XElement[] contents;
    private readonly XElement[] relationships;
    private readonly Dictionary<int, int> widths = [];

    public XlsxParts(ByteSource source)
    {
        this.source = source;
        contents = ElementsOf("xl/workbook.xml", "workbookPr", "sheet");
        relationships = ElementsOf("xl/_rels/workbook.xml.rels", "Relationship");
    }

    /// <summary>
    /// Excel writes date1904="1", which the library knows. LibreOffice writes "true", which it misses.
    /// </summary>
    public bool Says1904InWords => Array.Exists(contents, element => AttributeOf(element, "date1904") == "true");

    /// <summary>The length of a sheet's XML. Null where it is stored otherwise, as in xlsb.</summary>
    public long? BytesOf(int sheet) => PartOf(sheet)?.Length;

    /// <summary>The rows of a sheet in which some cell has more than a format.</summary>
    public IEnumerable<FilledRow> FilledRowsOf(int sheet) => RowsOf(sheet).Where(row => row.Width > 0);

    /// <summary>That of its widest filled row.</summary>
    public int WidthOf(int sheet)
    {
        if (!widths.TryGetValue(sheet, out int width))
        {
            width = FilledRowsOf(sheet).Max(row => (int?)row.Width) ?? 0;
            widths[sheet] = width;
        }

        return width;
    }

    private static string? AttributeOf(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    // AB12 is in the 28th column.
    private static int ColumnOf(string reference)
    {
        var letters = reference.TakeWhile(char.IsAsciiLetterUpper);
        return letters.Aggregate(0, (number, letter) => (number * LettersInAlphabet) + letter - 'A' + 1) - 1;
    }

    private IEnumerable<FilledRow> RowsOf(int sheet)
    {
        if (PartOf(sheet) is not { } part)
            yield break;

        using var xml = ZippedWorkbook.Read(part, source);
        var row = new FilledRow(Line: 0);
        int column = -1;
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                yield return row;

                // As for the library, a row with no number, or with one out of order, is the next.
                int stated = int.TryParse(xml.GetAttribute("r"), out int number) ? number : 0;
                row = new(Math.Max(stated, row.Line + 1));
                column = -1;
            }
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                if (!xml.IsEmptyElement)
                    row.Width = Math.Max(row.Width, column + 1);
                if (xml.GetAttribute("t") == "e" && xml.ReadToDescendant("v", xml.NamespaceURI))
                    row.Errors[column] = xml.ReadString();
            }
        }

        yield return row;
    }

    private ZipArchiveEntry? PartOf(int sheet)
    {
        var listed = contents.Where(element => element.Name.LocalName == "sheet").ElementAtOrDefault(sheet);
        string? id = listed is null ? null : AttributeOf(listed, "id");
        var relationship = Array.Find(relationships, element => AttributeOf(element, "Id") == id);
        if (relationship is null || AttributeOf(relationship, "Target") is not { } target)
            return null;

        return source.Zip!.GetEntry(target.StartsWith('/') ? target[1..] : $"xl/{target}");
    }

    private XElement[] ElementsOf(string path, params string[] names)
    {
        if (source.Zip!.GetEntry(path) is not { } part)
            return [];

        using var xml = ZippedWorkbook.Read(part, source);
        List<XElement> found = [];
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
                found.Add((XElement)XNode.ReadFrom(xml));
            else
                xml.Read();
        }

        return [.. found];
    }
}

/// <summary>What the library does not tell of a row.</summary>
internal sealed record FilledRow(int Line)
{
    /// <summary>Up to its last cell with content. The library also counts those with only a format.</summary>
    public int Width { get; set; }

    /// <summary>What its failed formulas show, by column. The library gives those as empty.</summary>
    public Dictionary<int, string> Errors { get; } = [];

    public string ErrorAt(int column) => Errors.GetValueOrDefault(column, "");
}
