using SirService.Core;

namespace SirService.Tables;

/// <summary>The rows that share one value of a column.</summary>
/// <param name="Name">The value, as first written.</param>
/// <param name="Series">Reads their series, as a filter on the value would.</param>
/// <param name="Population">Reads their population; null where no column was named.</param>
internal sealed record Place(string Name, Func<ReadSeries> Series, Func<double?> Population);

/// <summary>Reads a series for each value of a column, in one pass. A fault of the whole file is thrown at once, and that of one place when it is read.</summary>
internal static class SplitFile
{
    /// <summary>The fields under which faults of the two columns are reported.</summary>
    public const string ColumnField = "each.column", PopulationField = "each.populationColumn";

    private const int MostPlaces = 10_000, ChoicesListed = 3;

    public static List<Place> Read(Stream file, ReadOptions options, string column, string? populationColumn, Limits limits, Budget budget)
    {
        using var table = new OpenTable(file, options, limits);
        int names = table.Layout.Find(column, ColumnField);
        int? people = populationColumn is null ? null : table.Layout.Find(populationColumn, PopulationField);
        OrderedDictionary<string, Rows> places = [];
        Dictionary<string, Rows> bySpelling = [];
        Selection SelectionOf(Row row)
        {
            string cell = row[names];
            if (!bySpelling.TryGetValue(cell, out var rows))
            {
                if (bySpelling.Count >= MostPlaces) throw new InvalidInputException(ColumnField, $"The column has more than {MostPlaces} different values. Choose rows with filter=column:text.");
                string key = KeyOf(cell);
                if (!places.TryGetValue(key, out rows)) places[key] = rows = new(cell[Words.Indent(cell)..].TrimStart(Row.ExactMark), new(ChoicesListed), []);
                bySpelling[cell] = rows;
            }

            if (people is { } index && rows.Populations.Count < ChoicesListed && row[index] is var text && !rows.Populations.Contains(text) && !NumberStyle.IsMissing(text)) rows.Populations.Add(text);
            return rows.Selection;
        }

        var reader = new SeriesReader(table, options, SelectionOf, limits, budget, [names, people ?? names]);

        // Footnotes stand in the first column too.
        bool IsData(Rows rows) => !Words.IsTotal(rows.Name) && rows.Selection.Readings.Exists(reading => reader.IsRow(reading.When) || NumberStyle.IsNumber(reading.Value));
        List<Place> found = [.. places.Values.Where(IsData).Select(rows => new Place(rows.Name, () => reader.Read(rows.Selection), () => people is null ? null : Population(rows.Populations)))];
        return found.Count > 0 ? found : throw new InvalidInputException(ColumnField, "No value of this column has a dated row.");
    }

    /// <summary>The same for all spellings of a value. A code that went through a data frame reads 410690.0.</summary>
    public static string KeyOf(string value) => Words.Fold(value) is var folded && folded is [.. var code, '.', '0'] && code.All(char.IsAsciiDigit) ? code : folded;

    // People are whole, so a mark before three digits separates thousands whatever the file's values do.
    private static double Population(List<string> cells)
    {
        static double Whole(string cell) => new[] { NumberStyle.Read(cell, '.'), NumberStyle.Read(cell, ',') }.Max()
            ?? throw new InvalidInputException(PopulationField, $"The population {Names.Quote(cell)} is not a number.");

        return cells.Select(Whole).Distinct().ToArray() switch
        {
            [var only] => only,
            [] => throw new InvalidInputException(PopulationField, "These rows give no population."),
            var several => throw new InvalidInputException(PopulationField, $"These rows give several populations, such as {several[0]} and {several[1]}. "
                + "If places share a name, take a column of codes; otherwise give the one to use under each.populations."),
        };
    }

    private sealed record Rows(string Name, Selection Selection, List<string> Populations);
}
