using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers.Shared;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Describing;

/// <summary>
/// Describes a table in one pass. Unlike reading a series, it needs no question about its columns settled.
/// </summary>
internal sealed class FileDescriber
{
    private readonly OpenTable table;
    private readonly Layout layout;
    private readonly ReadOptions options;
    private readonly Budget budget;
    private readonly RoleHints hints;
    private readonly bool isAboutPeople;
    private readonly RowWidth width;
    private readonly DecimalMarkEvidence marks = new();
    private readonly LabelSurvey.Room room = new();

    private FileDescriber(OpenTable table, ReadOptions options, Budget budget)
    {
        this.table = table;
        this.options = options;
        this.budget = budget;
        layout = table.Layout;
        width = new(layout, table.Origin.Sheet);
        hints = RoleHints.Of(options, layout, reserved: []);
        isAboutPeople = options.Rows == RowMeaning.Cases || (options.Rows is null && layout.LineList is not null);
    }

    /// <exception cref="InvalidInputException">The file has no table, or an option is wrong.</exception>
    public static FileDescription Describe(Stream file, ReadOptions options, Limits limits, Budget budget)
    {
        using var table = new OpenTable(file, options, limits, budget);
        return new FileDescriber(table, options, budget).Describe();
    }

    private static LineListDescription? Describe(LineList? list) =>
        list is null
            ? null
            : new()
            {
                System = list.System?.Name,
                Date = list.Onset,
                Reported = list.Entry,
                Residence = list.Residence,
                Exclude = list.Discarded,
            };

    private FileDescription Describe()
    {
        int[] values = isAboutPeople ? [] : ValueColumns();
        ColumnSurvey[] surveys = [.. layout.AllColumns.Select(column => SurveyOf(column, values))];
        var filters = table.NewFilters();
        int rows = Survey(surveys, filters, values);
        if (rows == 0 && filters.WhyNoneKept(isAboutPeople) is { } fault)
            throw fault;

        List<Warning> warnings = [.. table.Warnings, .. filters.Warnings()];
        if (width.ShiftedRows > 0)
            warnings.Add(ScanWarnings.RowsShifted(width.ShiftedRows, width.FirstShiftedLine));

        var conventions = Settle(
            [.. surveys.OfType<DateSurvey>()],
            hasValues: isAboutPeople || values.Length > 0,
            warnings
        );
        return new()
        {
            Warnings = warnings,
            Format = table.Origin.Format,
            File = table.Origin.Member,
            Sheet = table.Origin.Sheet.Name,
            Rows = rows,
            LineList = Describe(layout.LineList),
            ValueColumn = values is [int only] ? layout.Columns[only] : null,
            Columns = Array.ConvertAll(surveys, survey => survey.Finish(conventions)),
        };
    }

    // None where the file leaves that open.
    private int[] ValueColumns()
    {
        if (options.Value is not null)
            return [layout.Find(options.Value, "value")];

        try
        {
            return ColumnRoles.Of(layout, hints).Values;
        }
        catch (InvalidInputException)
        {
            return [];
        }
    }

    private ColumnSurvey SurveyOf(int column, int[] values)
    {
        // A column of weeks or months looks through all the others for its year.
        budget.Check();

        string name = layout.Header[column];
        var sample = new ColumnSample(layout, column);
        if (layout.Across.ContainsKey(column) || values.Contains(column))
            return new NumberSurvey(layout, column, marks);
        if (ColumnNames.Identifies(name) || (isAboutPeople && ColumnNames.MayIdentify(name)))
            return new ColumnSurvey(layout, column);

        if (sample.HoldsPeriods || (!sample.IsFilled && layout.Units[column] == Unit.Date))
        {
            var dating = new DatingFinder(layout, [.. layout.OrdinaryColumns], hints).StartingFrom(column);
            return new DateSurvey(layout, column, dating with { AreTimes = false });
        }

        if (!sample.HoldsNumbers)
            return new LabelSurvey(layout, column, ColumnKind.Label, room);

        bool holdsCodes =
            isAboutPeople || sample.HasLeadingZeros || ValueFinder.HoldsCodes(layout, column, datesRepeat: true);
        return holdsCodes
            ? new LabelSurvey(layout, column, ColumnKind.Code, room)
            : new NumberSurvey(layout, column, marks);
    }

    // Beside periods that run across, "Total" is a label that a filter can choose.
    private bool IsFooter(Row row) =>
        layout.HasPeriodsAcross
            ? row.FilledCells() == 1 && row[0].Length > 0
            : !isAboutPeople && Words.IsTotal(row[0]) && layout.Units[0] != Unit.None;

    // Returns how many rows passed the filters.
    private int Survey(ColumnSurvey[] surveys, RowFilters filters, int[] values)
    {
        int rows = 0;
        var value = new SumByEitherMark();
        foreach (var row in table.DataRows())
        {
            if (!filters.Keep(row) || IsFooter(row) || (rows == 0 && row.IsUnitsOrRule()) || width.NoticeIfShifted(row))
                continue;

            rows++;
            value.Reset(isAboutPeople ? 1 : 0);
            foreach (int column in values)
                value.Add(row.Peek(column), marks);
            foreach (var survey in surveys)
                survey.Add(row, value);
        }

        return rows;
    }

    private Conventions Settle(DateSurvey[] dates, bool hasValues, List<Warning> warnings)
    {
        Stamp[] stamps = [.. dates.SelectMany(survey => survey.Stamps)];
        int[] named = [.. layout.OrdinaryColumns.Where(column => layout.Units[column] == Unit.Week)];
        var evidence = new CalendarEvidence(layout, stamps);
        return new(
            marks.Decide(Locale.Of(options.Locale), warnings),
            hasValues,
            isAboutPeople,
            options.DateOrder ?? OrderIfShown(evidence),
            options.Weeks ?? evidence.Weeks(named, options.Year ?? layout.Title.Year(), warnings),
            options.Year ?? layout.Title.Year()
        );
    }

    private DateOrder? OrderIfShown(CalendarEvidence evidence)
    {
        try
        {
            return evidence.DateOrder(options.Locale);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }
}
