using SirService.Core;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;

namespace SirService.Tables.Reading.Scanning;

/// <summary>
/// Keeps the rows that have some label in one column. It remembers what it saw, to suggest a spelling.
/// </summary>
internal sealed class RowFilter
{
    // These bound the memory and the work, whatever the file and the filter hold.
    private const int MostRemembered = 20_000;
    private const int MostColonsTried = 8;
    private const int LongestSuggested = 99;

    // Fewer letters are part of too many names to point at one.
    private const int ShortestFragment = 3;

    private readonly Dictionary<string, bool> verdicts = [];
    private readonly int column;
    private readonly string columnName;
    private readonly Label wanted;

    /// <param name="filter">As <c>column:text</c>.</param>
    /// <param name="layout">The table that has the column.</param>
    public RowFilter(string filter, Layout layout)
    {
        int colon = DividingColon(filter, layout);
        column = layout.Find(filter[..colon], "filter");
        columnName = layout.Columns[column];
        wanted = new(filter[(colon + 1)..]);
    }

    public bool HasMatched => verdicts.ContainsValue(true);

    public bool Keeps(Row row)
    {
        string cell = row[column];
        if (verdicts.TryGetValue(cell, out bool keeps))
            return keeps;

        keeps = wanted.Matches(cell);
        if (keeps || verdicts.Count < MostRemembered)
            verdicts[cell] = keeps;
        return keeps;
    }

    /// <summary>Says that no row has the label, and which it may have meant.</summary>
    public Phrase NoSuchRow()
    {
        var labels = verdicts.Keys.Select(Words.WithoutIndent);
        string[] seen = [.. labels.Where(label => label.Length is > 0 and <= LongestSuggested)];
        string[] containing = Array.FindAll(seen, ContainsWanted);
        string[] suggestions = containing.Length > 0 ? containing : seen;
        return Names.Unknown($"row whose {Names.Shorten(columnName)} is", wanted.Folded, suggestions);
    }

    private bool ContainsWanted(string label) =>
        wanted.Folded.Length >= ShortestFragment && Words.Fold(label).Contains(wanted.Folded, StringComparison.Ordinal);

    // A column's name may hold a colon too, so the longest name that fits is taken.
    private static int DividingColon(string filter, Layout layout)
    {
        int[] colons = [.. Enumerable.Range(0, filter.Length).Where(at => filter[at] == ':').Take(MostColonsTried)];
        if (colons.Length == 0)
        {
            throw new InvalidInputException(
                "filter",
                $"Write a filter as column:text, not {Names.Quote(filter)}. "
                    + $"The columns are: {layout.List(layout.OrdinaryColumns)}."
            );
        }

        HashSet<string> names = [.. layout.Columns.Select(Words.Fold)];
        return colons.LastOrDefault(at => names.Contains(Words.Fold(filter[..at])), defaultValue: colons[0]);
    }
}
