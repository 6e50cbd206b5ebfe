using System.IO.Compression;
using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>Excel's workbooks, zipped as xlsx or in the older xls.</summary>
internal sealed class ExcelFormat : IContainerFormat
{
    public bool HasNamedSheets => true;

    public bool Recognises(Stream file) =>
        Signatures.StartsWith(file, Signatures.Zip) || Signatures.StartsWith(file, Signatures.CompoundFile);

    public double Size(Stream file, Limits limits)
    {
        if (!Signatures.StartsWith(file, Signatures.Zip))
            return file.Length;

        double size = Workbook.Guarded(() => UnpackedSize(file));
        if (size <= limits.UnpackedWorkbookBytes)
            return size;

        throw new InvalidInputException(
            "file",
            $"The workbook unpacks to more than the limit of {limits.UnpackedWorkbookBytes} bytes. "
                + $"Save the sheet as CSV."
        );
    }

    public Container Open(Stream file, Limits limits)
    {
        // Measuring refuses a file that is too large, before any of it is unpacked.
        _ = Size(file, limits);
        return Workbook.Open(file);
    }

    private static double UnpackedSize(Stream file)
    {
        using var archive = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }
}
