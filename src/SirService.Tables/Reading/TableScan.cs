using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>
/// Applies the options to a scan: before the first row it gives the columns their roles, and after the last it settles
/// what holds for the whole file.
/// </summary>
internal sealed class TableScan
{
    private readonly OpenTable table;
    private readonly ReadOptions options;
    private readonly int? year;
    private readonly ColumnRoles roles;
    private readonly Scan scan;

    /// <param name="table">Whose rows are to be added.</param>
    /// <param name="options">What settles its ambiguities.</param>
    /// <param name="reservedColumns">Those that have another use, and are not to be taken for dates or values.</param>
    /// <param name="selectionOf">Where a row that passes the filters goes.</param>
    public TableScan(OpenTable table, ReadOptions options, int[] reservedColumns, Func<Row, Selection> selectionOf)
    {
        this.table = table;
        this.options = options;
        year = options.Year ?? table.Layout.Title.Year();
        var hints = new RoleHints
        {
            Value = options.Value,
            Date = options.Date,
            KnowsYear = year is not null,
            DatesMayRepeat = options.Duplicates is not null,
            Reserved = reservedColumns,
        };
        roles = ColumnRoles.Of(table.Layout, hints);
        scan = new(table.Layout, roles, options.Filter ?? [], selectionOf);
    }

    /// <inheritdoc cref="Scan.Fullness"/>
    public double Fullness => scan.Fullness;

    public void Add(Row row) => scan.Add(row);

    public ScannedTable Finish()
    {
        scan.RequireRows();
        var dateOrder = options.DateOrder ?? DateOrderShown();
        List<Warning> warnings = [];
        char decimalMark = scan.DecimalMarks.Decide(Locale.Of(options.Locale), warnings);
        return new()
        {
            Sheet = table.Sheet,
            Layout = table.Layout,
            Options = options,
            Roles = roles,
            LabelColumns = scan.LabelColumns,
            Year = year,
            DateOrder = dateOrder,
            DecimalMark = decimalMark,
            Warnings = warnings,
        };
    }

    private DateOrder DateOrderShown()
    {
        var evidence = new DateOrderEvidence();
        foreach (var stamp in scan.Stamps)
        {
            if (stamp.Period is { } period)
                evidence.Observe(stamp.Text, period);
        }

        foreach (var (column, period) in table.Layout.Across)
            evidence.Observe(table.Layout.Columns[column], period);
        return evidence.Decide(options.Locale);
    }
}
