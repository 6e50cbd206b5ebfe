using SirService.Core;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>Keeps the rows whose cell in one column is some text. It remembers what it saw, to suggest a spelling.</summary>
internal sealed class RowFilter
{
    private const int MostRemembered = 20_000;

    private readonly Dictionary<string, bool> seen = [];
    private readonly string name,
        wanted;
    private readonly double? wantedNumber;

    public RowFilter(string filter, Layout layout)
    {
        // A column's name may hold a colon too, so the longest name that fits is taken.
        int[] colons = [.. Enumerable.Range(0, filter.Length).Where(at => filter[at] == ':').Take(8)];
        if (colons.Length == 0)
            throw new InvalidInputException(
                "filter",
                $"Write a filter as column:text, not {Names.Quote(filter)}. The columns are: {layout.List(Enumerable.Range(0, layout.Columns.Length).Except(layout.Across.Keys))}."
            );
        int colon = colons.LastOrDefault(
            at => layout.Columns.Any(column => Words.Fold(column) == Words.Fold(filter[..at])),
            colons[0]
        );
        Column = layout.Find(filter[..colon], "filter");
        (name, wanted) = (layout.Columns[Column], Words.Fold(filter[(colon + 1)..]));
        wantedNumber = wanted.Length > 0 && wanted.All(char.IsAsciiDigit) ? NumberStyle.Read(wanted, '.') : null;
    }

    public int Column { get; }

    public bool Keeps(Row row)
    {
        string cell = row[Column];
        if (seen.TryGetValue(cell, out bool keeps))
            return keeps;

        // A code that went through a data frame reads 410690.0.
        keeps =
            Words.Fold(cell) == wanted
            || (wantedNumber is not null && cell != "-" && NumberStyle.Read(cell, '.') == wantedNumber);
        if (seen.Count < MostRemembered || keeps)
            seen[cell] = keeps;
        return keeps;
    }

    /// <summary>Null where some row had the text.</summary>
    public Phrase? Objection()
    {
        string[] cells =
        [
            .. seen.Keys.Select(cell => cell[Words.Indent(cell)..]).Where(cell => cell.Length is > 0 and < 100),
        ];
        string[] holding =
        [
            .. cells.Where(cell => wanted.Length > 2 && Words.Fold(cell).Contains(wanted, StringComparison.Ordinal)),
        ];
        return seen.ContainsValue(true)
            ? null
            : Names.Unknown($"row whose {Names.Shorten(name)} is", wanted, holding.Length > 0 ? holding : cells);
    }
}
