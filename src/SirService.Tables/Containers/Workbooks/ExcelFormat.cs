using SirService.Tables.Containers.Shared;

namespace SirService.Tables.Containers.Workbooks;

/// <summary>Excel's workbooks, zipped as xlsx or xlsb, or in the older xls.</summary>
internal sealed class ExcelFormat : IContainerFormat
{
    public bool Recognises(ByteSource source) =>
        source.StartsWith(Signatures.CompoundFile)
        || source.Zip?.Entries.Any(entry => IsContents(entry.FullName)) == true;

    public Container Open(ByteSource source)
    {
        if (source.Zip is null)
            return Workbook.Open(source, parts: null);

        ZippedWorkbook.RequireWithinLimit(source);
        var parts = Damage.Guard(() => new XlsxParts(source), Workbook.Damaged);
        return Workbook.Open(source, parts);
    }

    private static bool IsContents(string path) =>
        path.Replace('\\', '/').StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase);
}
