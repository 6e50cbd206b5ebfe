using System.Text.RegularExpressions;
using SirService.Tables.Containers.Shared;
using SirService.Tables.Reading.Cells;

namespace SirService.Tables.Reading.Layouts;

/// <summary>What a column holds, judged by the table's first rows.</summary>
internal sealed partial class ColumnSample(Layout layout, int column)
{
    private const int MostCellsJudged = 100;
    private const double Half = 0.5;

    // Counts can pass for weeks or years by chance, so a column of bare digits has to be nearly all periods.
    private const double NearlyAll = 0.9;

    public bool IsFilled => FilledCells().Count > 0;

    public bool Varies => FilledCells().Distinct().Count() > 1;

    public bool MostlyDiffers => DistinctShare() > Half;

    public bool NeverRepeats => DistinctShare() == 1;

    public bool HoldsNumbers => ShareOf(NumberText.IsNumber) > Half;

    /// <summary>Whether it repeats a few numbers that look like IBGE's: a state from 11 to 53, then the town.</summary>
    public bool HoldsTownCodes => ShareOf(TownCode().IsMatch) >= NearlyAll && !MostlyDiffers;

    public bool HasLeadingZeros => FilledCells().Exists(cell => cell is ['0', >= '0' and <= '9', ..]);

    public bool HoldsPeriods => Holds(_ => true);

    /// <summary>Whether it holds periods of some kind, in the unit that its name gives.</summary>
    public bool Holds(Func<Period, bool> isKind) => Holds(isKind, layout.Units[column]);

    public bool Holds(Func<Period, bool> isKind, Unit unit)
    {
        bool isBareDigits = FilledCells().TrueForAll(cell => cell.All(char.IsAsciiDigit));
        double share = ShareOf(cell => PeriodText.Parse(cell, unit) is { } period && isKind(period));
        return share >= (isBareDigits ? NearlyAll : Half);
    }

    private List<string> FilledCells() => [.. layout.Sample.Select(CellOf).Where(cell => cell.Length > 0)];

    private double DistinctShare()
    {
        var cells = FilledCells();
        return cells.Count == 0 ? 0 : (double)cells.Distinct().Count() / cells.Count;
    }

    private double ShareOf(Func<string, bool> holds)
    {
        // Footnotes stand in the first column too, so rows that hold nothing else do not count.
        var rows = layout.FullerSample.FindAll(HasEntry);
        if (rows.Count == 0)
            rows = layout.Sample.FindAll(HasEntry);

        string[] cells = [.. rows.Take(MostCellsJudged).Select(CellOf)];
        return cells.Length == 0 ? 0 : (double)cells.Count(holds) / cells.Length;
    }

    private bool HasEntry(Row row) => !NumberText.IsMissing(row[column]) && !Words.IsTotal(row[column]);

    private string CellOf(Row row) => row[column];

    [GeneratedRegex(@"^(1[1-7]|2[1-9]|3[1-35]|4[1-3]|5[0-3])[0-9]{4,5}(\.0)?$")]
    private static partial Regex TownCode();
}
