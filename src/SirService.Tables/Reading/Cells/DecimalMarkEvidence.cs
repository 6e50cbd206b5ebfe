using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading.Cells;

/// <summary>Gathers what a file's numbers show about its decimal mark.</summary>
internal sealed class DecimalMarkEvidence
{
    // For each mark, the first cell that is a number by that mark alone.
    private readonly Dictionary<char, string> inValues = [];
    private readonly Dictionary<char, string> elsewhere = [];

    // The first value such as 1.200, whose mark could be either.
    private string? ambiguousValue;

    /// <summary>Notes a cell of the column that is to be read.</summary>
    public void ObserveValue(string cell)
    {
        if (!HasOpenMark(cell))
            return;

        if (OnlyMarkThatReads(cell) is { } mark)
            inValues.TryAdd(mark, cell);
        else if (ambiguousValue is null && NumberText.IsNumber(cell))
            ambiguousValue = cell;
    }

    /// <summary>Notes a cell of any other column.</summary>
    public void ObserveOther(string cell)
    {
        if (HasOpenMark(cell) && OnlyMarkThatReads(cell) is { } mark)
            elsewhere.TryAdd(mark, cell);
    }

    /// <summary>
    /// The locale counts first, then the values' own evidence, then the rest of the file's. With none, a mark before
    /// three digits separates thousands.
    /// </summary>
    public char Decide(Locale? locale, List<Warning> warnings)
    {
        if (locale is not null)
            return locale.DecimalMark;

        if (inValues.Count > 1)
        {
            throw new InvalidInputException(
                "locale",
                $"The values mix decimal marks, as in {Names.Quote(inValues['.'])} and {Names.Quote(inValues[','])}. "
                    + $"Write them all one way."
            );
        }

        if (inValues.Count == 1)
            return inValues.Keys.Single();
        if (ambiguousValue is null)
            return '.';
        if (elsewhere.Count == 1)
            return elsewhere.Keys.Single();

        char mark = ambiguousValue.Contains('.') ? ',' : '.';
        warnings.Add(NumberWarnings.ThousandsAssumed(ambiguousValue, NumberText.Read(ambiguousValue, mark)));
        return mark;
    }

    private static bool HasOpenMark(string cell) =>
        cell.AsSpan().ContainsAny('.', ',') && !cell.StartsWith(Row.ExactMark);

    private static char? OnlyMarkThatReads(string cell)
    {
        bool readsByPoint = NumberText.Read(cell, '.') is not null;
        bool readsByComma = NumberText.Read(cell, ',') is not null;
        if (readsByPoint == readsByComma)
            return null;

        return readsByPoint ? '.' : ',';
    }
}
