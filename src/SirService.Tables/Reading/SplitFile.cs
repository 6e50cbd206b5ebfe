using System.Text.RegularExpressions;
using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>The rows that share one value of a column.</summary>
/// <param name="Name">The value, as first written.</param>
/// <param name="Series">Reads their series, as a filter on the value would.</param>
/// <param name="Population">Reads their population; null where no column was named.</param>
internal sealed record Place(string Name, Func<ReadSeries> Series, Func<double?> Population);

/// <summary>Reads a series for each value of a column, in one pass. A fault of the whole file is thrown at once, and that of one place when it is read.</summary>
internal static partial class SplitFile
{
    /// <summary>The fields under which faults of the two columns are reported.</summary>
    public const string ColumnField = "each.column",
        PopulationField = "each.populationColumn";

    private const int MostPlaces = 10_000,
        ChoicesListed = 3,
        PopulationsKept = 16;

    public static List<Place> Read(
        Stream file,
        ReadOptions options,
        string column,
        string? populationColumn,
        Limits limits,
        Budget budget
    )
    {
        using var table = new OpenTable(file, options, limits);
        int names = table.Layout.Find(column, ColumnField);
        int? people = populationColumn is null ? null : table.Layout.Find(populationColumn, PopulationField);
        OrderedDictionary<string, Rows> places = [];
        Dictionary<string, Rows> bySpelling = [];
        var populationStyle = new NumberStyle();
        Selection SelectionOf(Row row)
        {
            string cell = row[names];
            if (!bySpelling.TryGetValue(cell, out var rows))
            {
                if (bySpelling.Count >= MostPlaces)
                    throw new InvalidInputException(
                        ColumnField,
                        $"The column has more than {MostPlaces} different values. Choose rows with filter=column:text."
                    );
                string key = KeyOf(cell);
                if (!places.TryGetValue(key, out rows))
                    places[key] = rows = new(
                        cell[Words.Indent(cell)..].TrimStart(Row.ExactMark),
                        new(ChoicesListed),
                        []
                    );
                bySpelling[cell] = rows;
            }

            if (
                people is { } index
                && rows.Populations.Count < PopulationsKept
                && !rows.Populations.Contains(row[index])
            )
            {
                rows.Populations.Add(row[index]);
                populationStyle.Observe(row[index], isValueColumn: true);
            }

            return rows.Selection;
        }

        var reader = new SeriesReader(table, options, SelectionOf, limits, budget, [names, people ?? names]);
        char mark = populationStyle.DecimalMark(Locale.Of(options.Locale), []);

        // Footnotes and units stand in the column too. Soma and Sum are totals, but towns as well.
        bool IsData(Rows rows) =>
            !(Words.IsTotal(rows.Name) && rows.Name.Contains("tota", StringComparison.OrdinalIgnoreCase))
            && rows.Selection.Readings.Exists(reading =>
                NumberStyle.IsNumber(reading.Value) || (reader.IsRow(reading.When) && rows.Name.Length > 0)
            );
        List<Place> found =
        [
            .. places
                .Values.Where(IsData)
                .Select(rows => new Place(
                    rows.Name,
                    () => reader.Read(rows.Selection),
                    () =>
                        people is null ? null : Population(rows.Populations, mark, options.Duplicates == Duplicates.Sum)
                )),
        ];
        return found.Count > 0
            ? found
            : throw new InvalidInputException(ColumnField, "No value of this column has a dated row.");
    }

    /// <summary>The same for all spellings of a value. In a data frame the code 01001 becomes 1001 or 1001.0.</summary>
    public static string KeyOf(string value) =>
        Words.Fold(value) is var folded && Code().Match(folded) is { Success: true } code
            ? code.Groups[1].Value
            : folded;

    private static double Population(List<string> cells, char mark, bool areRowsSummed)
    {
        const string Remedy =
            "If places share a name, take a column of codes; otherwise give the one to use under each.populations.";
        double[] given =
        [
            .. cells
                .Where(cell => !NumberStyle.IsMissing(cell))
                .Select(cell =>
                    NumberStyle.Read(cell, mark)
                    ?? throw new InvalidInputException(
                        PopulationField,
                        $"The population {Names.Quote(cell)} is not a number."
                    )
                )
                .Distinct(),
        ];
        return given switch
        {
            [] => throw new InvalidInputException(PopulationField, "These rows give no population."),
            [var only] when areRowsSummed && cells.Exists(NumberStyle.IsMissing) => throw new InvalidInputException(
                PopulationField,
                $"Only some of the rows that are summed give a population, so {only} may be that of a part. {Remedy}"
            ),
            [var only] => only,
            _ => throw new InvalidInputException(
                PopulationField,
                $"These rows give several populations, such as {given[0]} and {given[1]}. {Remedy}"
            ),
        };
    }

    [GeneratedRegex(@"^0*([0-9]+)(\.0{1,2})?$")]
    private static partial Regex Code();

    private sealed record Rows(string Name, Selection Selection, List<string> Populations);
}
