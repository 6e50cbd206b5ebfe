using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers.Shared;
using SirService.Tables.Reading.Cells;

namespace SirService.Tables.Reading.Layouts;

/// <summary>Where a sheet's table lies: its title, its header, and any periods that run across the header.</summary>
internal sealed class Layout
{
    // Up to this many, the message for an unknown name lists them all by itself.
    private const int ColumnsListedAnyway = 16;

    // So many rows that count 1, 2, 3 show that the first column numbers them.
    private const int NumberedRowsChecked = 3;

    /// <param name="title">The rows above the table.</param>
    /// <param name="header">Null where the table has none.</param>
    /// <param name="sample">The first rows of data; at least one.</param>
    /// <param name="across">The period of each column that is one.</param>
    public Layout(List<Row> title, Row? header, List<Row> sample, Dictionary<int, Period> across)
    {
        Title = new(title);
        HasHeader = header is not null;
        Sample = sample;
        Across = across;
        Header = header is { } row ? HeaderCells(row, sample) : [.. Enumerable.Repeat("", sample[0].Count)];
        Columns = [.. Header.Select((name, column) => name.Length > 0 ? name : NameByPlace(column))];
        Units = Array.ConvertAll(Header, UnitNames.UnitOf);
        LineList = LineList.Of(this);
    }

    public Title Title { get; }

    public bool HasHeader { get; }

    /// <summary>What stands above each column; "" where nothing does.</summary>
    public string[] Header { get; }

    /// <summary>A name for each column; one without is "column 3" or the like.</summary>
    public string[] Columns { get; }

    public IReadOnlyList<Unit> Units { get; }

    /// <summary>Null unless its columns show that each row is a person.</summary>
    public LineList? LineList { get; }

    /// <summary>The first rows of data.</summary>
    public List<Row> Sample { get; }

    /// <summary>Those of the first rows that have more than one cell filled, as a footnote has not.</summary>
    public List<Row> FullerSample => field ??= Sample.FindAll(row => row.FilledCells() > 1);

    /// <summary>The period of each column that is one.</summary>
    public Dictionary<int, Period> Across { get; }

    public bool HasPeriodsAcross => Across.Count > 0;

    public int FirstDataLine => Sample[0].Line;

    public IEnumerable<int> AllColumns => Enumerable.Range(0, Columns.Length);

    /// <summary>The columns whose header is not a period.</summary>
    public IEnumerable<int> OrdinaryColumns => AllColumns.Where(column => !Across.ContainsKey(column));

    /// <summary>The column that an option names, ignoring case and accents, or gives by its place.</summary>
    /// <exception cref="InvalidInputException">None or several have that name.</exception>
    public int Find(string name, string option)
    {
        int[] found = ColumnsCalled(name);
        if (found is [int only])
            return only;

        throw new InvalidInputException(option, found.Length == 0 ? NoSuchColumn(name) : WhichColumn(name, found));
    }

    /// <summary>Their names, for a message.</summary>
    public string List(IEnumerable<int> columns) =>
        string.Join(", ", NamesOf(columns).Take(Question.MostChoices).Select(Names.Shorten));

    public IEnumerable<string> NamesOf(IEnumerable<int> columns) => columns.Select(column => Columns[column]);

    private static string NameByPlace(int column) => $"column {column + 1}";

    // R writes a header without a name for its row numbers.
    private static string[] HeaderCells(Row header, List<Row> sample)
    {
        bool IsNumbered(Row row, int index) => row.Count == header.Count + 1 && row[0] == $"{index + 1}";

        var firstRows = sample.Take(NumberedRowsChecked).Index();
        bool hasRowNumbers = sample.Count > 1 && firstRows.All(row => IsNumbered(row.Item, row.Index));
        return hasRowNumbers ? ["", .. header.Cells()] : [.. header.Cells()];
    }

    private int[] ColumnsCalled(string name)
    {
        string trimmed = name.Trim();
        int[] exact = [.. AllColumns.Where(column => Columns[column] == trimmed)];
        if (exact.Length > 0)
            return exact;

        string folded = Words.Fold(name);
        int[] alike = [.. AllColumns.Where(column => Words.Fold(Columns[column]) == folded)];
        if (alike.Length > 0)
            return alike;

        bool IsItsPlace(int column) => folded == NameByPlace(column) || folded == $"{column + 1}";
        bool IsItsHxlTag(int column) => folded is ['#', ..] && Sample[0].IsUnitsOrRule() && folded == Sample[0][column];
        bool IsItsWords(int column) => HasHeader && ColumnNames.Spaced(Columns[column]) == ColumnNames.Spaced(name);

        return [.. AllColumns.Where(column => IsItsPlace(column) || IsItsHxlTag(column) || IsItsWords(column))];
    }

    private Phrase NoSuchColumn(string name)
    {
        var unknown = Names.Unknown($"column", name, Columns);
        if (Columns.Length <= ColumnsListedAnyway)
            return unknown;

        return $"{unknown} The columns are: {List(OrdinaryColumns)}.";
    }

    private static Phrase WhichColumn(string name, int[] columns)
    {
        var places = Question.AnyOf([.. columns.Select(NameByPlace).Select(Phrase.Verbatim)]);
        return $"{columns.Length} columns are named {Names.Quote(name)}. Give one by its place: {places}.";
    }
}
