using SirService.Core;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>
/// Reads series out of a table. What it cannot be sure of, it refuses, naming the option that settles it.
/// </summary>
internal sealed class SeriesReader
{
    // Those that have not failed, in the caller's order.
    private readonly List<ColumnRead> reads = [];

    // That of the column after the last of those. It waits, because any of them may still fail, and would come first.
    private InvalidInputException? pendingFault;

    private SeriesReader() { }

    /// <summary>The series that the options choose.</summary>
    public static ReadSeries Read(Stream file, ReadOptions options, Limits limits, Budget budget) =>
        ReadColumns(file, options, [null], limits, budget)[0];

    /// <summary>A series for each column of values, from one pass over the rows. Each is as if read alone.</summary>
    /// <param name="file">Must be able to seek. It is streamed, and only cells that pass the filters are kept.</param>
    /// <param name="options">What settles its ambiguities.</param>
    /// <param name="columns">Their names; null stands for the one that the options choose.</param>
    /// <param name="limits">Of a workbook's size and a series' length.</param>
    /// <param name="budget">Checked every few thousand rows.</param>
    /// <exception cref="InvalidInputException">The fault of the first column that has one.</exception>
    public static ReadSeries[] ReadColumns(
        Stream file,
        ReadOptions options,
        IReadOnlyList<string?> columns,
        Limits limits,
        Budget budget
    )
    {
        if (columns.Count == 0)
            return [];

        using var table = new OpenTable(file, options.Sheet, limits);
        var reader = new SeriesReader();
        reader.Start(table, options, columns);
        foreach (var row in table.DataRows(budget))
            reader.Add(row);
        return reader.Finish(limits, budget);
    }

    private void Start(OpenTable table, ReadOptions options, IReadOnlyList<string?> columns)
    {
        try
        {
            foreach (string? column in columns)
            {
                var selection = new Selection(FilterAdvice.ChoicesListed);
                var ownOptions = options with { Value = column ?? options.Value };
                var scan = new TableScan(table, ownOptions, reservedColumns: [], _ => selection);
                reads.Add(new(scan, selection));
            }
        }
        catch (InvalidInputException fault) when (reads.Count > 0)
        {
            pendingFault = fault;
        }
    }

    private void Add(Row row)
    {
        for (int i = 0; i < reads.Count; i++)
        {
            try
            {
                reads[i].Scan.Add(row);
            }
            catch (InvalidInputException fault) when (i > 0)
            {
                pendingFault = fault;
                reads.RemoveRange(i, reads.Count - i);
            }
        }
    }

    private ReadSeries[] Finish(Limits limits, Budget budget)
    {
        List<ReadSeries> series = [];
        foreach (var (scan, selection) in reads)
            series.Add(SeriesBuilder.Build(scan.Finish(), selection, limits, budget));
        if (pendingFault is not null)
            throw pendingFault;

        return [.. series];
    }

    private sealed record ColumnRead(TableScan Scan, Selection Selection);
}
