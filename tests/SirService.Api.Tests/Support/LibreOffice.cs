using System.Diagnostics;

namespace SirService.Tests;

/// <summary>
/// Has LibreOffice Calc compute workbooks. Starting it is the slow part, so it takes several at once.
/// </summary>
internal static class LibreOffice
{
    // The filter's options, in order: commas between cells (44), double quotes around text (34), UTF-8 (76), from
    // line 1, no column formats, US English (1033), five switches of which the third keeps numbers unrounded, and
    // every sheet to a file of its own (-1).
    private const string EverySheetAsCsv =
        "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,false,false,false,-1";

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    /// <summary>For each workbook, the rows of each sheet by its name. Skips the test without LibreOffice.</summary>
    public static async Task<Dictionary<string, string[][]>[]> Recalculate(params byte[][] workbooks)
    {
        string program = Installed.Program("soffice");
        string folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            string[] paths = [.. workbooks.Select((_, index) => Path.Combine(folder, $"book{index}.xlsx"))];
            foreach (var (path, workbook) in paths.Zip(workbooks))
                await File.WriteAllBytesAsync(path, workbook);

            await ConvertToCsv(program, folder, paths);
            return [.. paths.Select(ReadSheets)];
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static async Task ConvertToCsv(string program, string folder, string[] paths)
    {
        // With a profile of its own, it does not hand the work to a LibreOffice that the developer has open.
        string profile = $"-env:UserInstallation={new Uri(folder)}/profile";
        string[] arguments = [profile, "--headless", "--convert-to", EverySheetAsCsv, "--outdir", folder, .. paths];
        using var process = Process.Start(program, arguments);
        await process.WaitForExitAsync().WaitAsync(Deadline);
    }

    /// <summary>The sheet Series of book0.xlsx lies beside it as book0-Series.csv.</summary>
    private static Dictionary<string, string[][]> ReadSheets(string workbookPath)
    {
        string prefix = $"{Path.GetFileNameWithoutExtension(workbookPath)}-";
        Dictionary<string, string[][]> sheets = [];
        foreach (string path in Directory.GetFiles(Path.GetDirectoryName(workbookPath), $"{prefix}*.csv"))
        {
            string name = Path.GetFileNameWithoutExtension(path)[prefix.Length..];
            sheets[name] = [.. File.ReadLines(path).Select(line => line.Split(','))];
        }

        return sheets;
    }
}
