using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>The table in a file, of whichever kind.</summary>
internal sealed class OpenTable : IDisposable
{
    private readonly Workbook? workbook;

    public OpenTable(Stream file, ReadOptions options, Limits limits)
    {
        workbook = Workbook.Open(file, limits.UnpackedWorkbookBytes);
        try
        {
            if (workbook is null && options.Sheet is not null)
                throw new InvalidInputException("sheet", "The file is not a workbook, so it has no sheets.");
            Sheet = workbook is null ? DelimitedFile.Open(file) : Choose(workbook.Sheets, options.Sheet);
            Layout = Layout.Of(Sheet)
                ?? throw new InvalidInputException(
                    "file",
                    file.Length == 0
                        ? "The file is empty."
                        : "No table was found. It needs dates, weeks, months or times, down a column or across its header, with numbers beside them."
                );
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Sheet Sheet { get; }

    public Layout Layout { get; }

    public void Dispose() => workbook?.Dispose();

    private static Sheet Choose(List<Sheet> sheets, string? name)
    {
        string[] names = [.. sheets.Select(each => each.Name!)];
        if (name is not null)
            return sheets.Find(each => Words.Fold(each.Name!) == Words.Fold(name))
                ?? throw new InvalidInputException("sheet", Names.Unknown("sheet", name, names));
        return sheets.Count == 1 ? sheets[0]
            : sheets.Take(50).Where(each => Layout.Of(each) is not null).ToList() is [var only] ? only
            : throw Question.About(
                "sheet",
                $"The workbook has several sheets. Give sheet= one of: {string.Join(", ", names.Take(50).Select(Names.Quote))}.",
                names
            );
    }
}
