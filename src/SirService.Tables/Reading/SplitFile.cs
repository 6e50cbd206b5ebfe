using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers.Shared;
using SirService.Tables.Reading.Building;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>
/// Reads a series for each value of a column, in one pass. A fault of the whole file is thrown at once, and that of one
/// place when it is read.
/// </summary>
internal sealed class SplitFile
{
    /// <summary>The field under which faults of the column of places are reported.</summary>
    public const string ColumnField = "each.column";

    /// <summary>The field under which faults of the column of populations are reported.</summary>
    public const string PopulationField = PopulationCells.Field;

    // Each place takes memory of its own, so they are limited and remember few labels.
    private const int MostSpellings = 10_000;
    private const int ChoicesListed = 3;

    private readonly int nameColumn;
    private readonly int? populationColumn;
    private readonly OrderedDictionary<string, PlaceRows> byKey = [];
    private readonly Dictionary<string, PlaceRows> bySpelling = [];
    private readonly DecimalMarkEvidence populationMarks = new();

    private SplitFile(int nameColumn, int? populationColumn)
    {
        this.nameColumn = nameColumn;
        this.populationColumn = populationColumn;
    }

    /// <summary>The places, in the order in which the file first names them.</summary>
    public static List<Place> Read(
        Stream file,
        ReadOptions options,
        string column,
        string? populationColumn,
        Limits limits,
        Budget budget
    )
    {
        using var table = new OpenTable(file, options, limits, budget);
        int names = table.Layout.Find(column, ColumnField);
        int? populations = populationColumn is null ? null : table.Layout.Find(populationColumn, PopulationField);
        var split = new SplitFile(names, populations);

        int[] reserved = populations is null ? [names] : [names, populations.Value];
        var scan = new TableScan(table, options, reserved, split.Assign);
        foreach (var row in table.DataRows())
            scan.Add(row);
        return split.Places(scan.Finish(), limits, budget);
    }

    /// <summary>The same for all spellings of a place's name or code.</summary>
    public static string KeyOf(string value) => Label.KeyOf(value);

    private Selection Assign(Row row)
    {
        var place = PlaceCalled(row[nameColumn]);
        if (populationColumn is { } column)
            place.Populations.Add(row[column]);
        return place.Selection;
    }

    private PlaceRows PlaceCalled(string spelling)
    {
        if (bySpelling.TryGetValue(spelling, out var place))
            return place;

        if (bySpelling.Count >= MostSpellings)
        {
            throw new InvalidInputException(
                ColumnField,
                $"The column has more than {MostSpellings} different values. Choose rows with filter=column:text."
            );
        }

        string key = KeyOf(spelling);
        if (!byKey.TryGetValue(key, out place))
        {
            string name = Words.WithoutIndent(spelling).TrimStart(Row.ExactMark);
            place = new(name, new Selection(ChoicesListed), new PopulationCells(populationMarks));
            byKey[key] = place;
        }

        bySpelling[spelling] = place;
        return place;
    }

    private List<Place> Places(ScannedTable table, Limits limits, Budget budget)
    {
        if (table.IsAboutPeople && TellsPeopleApart(table.Layout))
            throw new InvalidInputException(
                ColumnField,
                $"This column tells who people are, so a job cannot store it."
            );

        char populationMark = populationMarks.Decide(Locale.Of(table.Options.Locale), warnings: []);
        bool hasPopulations = populationColumn is not null;
        var builder = new SeriesBuilder(table, limits, budget);
        List<Place> places = [];
        foreach (var rows in byKey.Values.Where(rows => IsPlace(rows, table)))
        {
            ReadSeries Series() => builder.Build(rows.Selection);
            double? Population() =>
                hasPopulations ? rows.Populations.Read(populationMark, table.Options.Duplicates) : null;

            places.Add(new(rows.Name, Series, Population));
        }

        if (places.Count == 0)
            throw new InvalidInputException(ColumnField, $"No value of this column has a dated row.");

        return places;
    }

    private bool TellsPeopleApart(Layout layout)
    {
        string name = layout.Header[nameColumn];
        if (ColumnNames.MayIdentify(name))
            return true;

        int cases = byKey.Values.Sum(rows =>
            rows.Selection.Cases.Values.Sum(count => count.Cases) + rows.Selection.Cells.Count
        );
        return !ColumnNames.IsPlace(name) && LineList.TellsCasesApart(labels: byKey.Count, cases);
    }

    // Totals, footnotes and units stand in the column too.
    private static bool IsPlace(PlaceRows rows, ScannedTable table)
    {
        // Soma and Sum are totals, but towns as well.
        bool isSurelyTotal = Words.IsTotal(rows.Name) && rows.Name.Contains("tota", StringComparison.OrdinalIgnoreCase);
        if (isSurelyTotal)
            return false;

        bool isNamed = rows.Name.Length > 0;

        bool IsData(ValueCell cell)
        {
            bool isDated = table.IsDated(cell.When);

            // Elsewhere a dash is a zero.
            bool isUnitOrRule = !isNamed && !isDated && cell.Text == NumberText.Dash;
            return !isUnitOrRule && (NumberText.IsNumber(cell.Text) || (isNamed && isDated));
        }

        return rows.Selection.Cells.Exists(IsData) || rows.Selection.Cases.Keys.Any(dates => table.IsDated(dates.When));
    }

    private sealed record PlaceRows(string Name, Selection Selection, PopulationCells Populations);
}
