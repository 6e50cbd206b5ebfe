using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Nowcasting;
using SirService.Core.Surveillance.Reporting;
using SirService.Tables.Common;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading.Building;

/// <summary>Turns what a scan kept into series: one, or one for each place.</summary>
internal sealed class SeriesBuilder
{
    // A few weeks could all fall on Saturdays by the choice of a first day.
    private const int FewestSaturdays = 4;

    private readonly ScannedTable table;
    private readonly ReadOptions options;
    private readonly Limits limits;
    private readonly Budget budget;
    private readonly CaseReadings? cases;

    /// <exception cref="InvalidInputException">An option does not suit the table.</exception>
    public SeriesBuilder(ScannedTable table, Limits limits, Budget budget)
    {
        this.table = table;
        this.limits = limits;
        this.budget = budget;
        options = table.Options;
        OptionChecks.RequireSuitable(table);
        cases = table.Roles.CountsRows ? new CaseReadings(table) : null;
    }

    /// <exception cref="InvalidInputException">Its rows cannot be read, or combined.</exception>
    public ReadSeries Build(Selection selection)
    {
        List<Warning> warnings = [.. table.Warnings];
        var ledger = new Ledger();
        ledger.Book(LeftOutReason.Deleted, table.DeletedRows, value: 0);
        ledger.Book(LeftOutReason.Shifted, table.ShiftedRows, value: table.Roles.CountsRows ? table.ShiftedRows : 0);
        var readings = cases?.Read(selection, ledger, warnings)
            ?? new ValueReadings(table, selection, budget).Read(ledger, warnings);
        if (table.Roles.Reported is not null && options.Cumulative == true)
            readings = RunningTotals.ToAdditions(readings);

        var series = Gapless(readings, warnings);
        RequireAddable(series);
        bool areTotals = table.Roles.Reported is null && options.Cumulative == true;
        if (areTotals)
            series = RunningTotals.ToCounts(series, warnings);
        var habits = HabitsOf(series, areTotals);
        series = FromFirstAsked(series);
        WarnAboutDating(series, warnings);

        var sums = options.Interval is { } into ? new PeriodSums(into, options.Weeks ?? WeekCalendar.Epi) : null;
        if (sums?.AppliesTo(series) == true)
            series = Gaps.AsMissing(sums.Of(series, warnings), limits, warnings: []);
        var read = new ReadSeries(series, Source(ledger), warnings) { Habits = habits };
        return table.Roles.Reported is null ? read : WithReports(read, readings);
    }

    private static void RequireAddable(DataSeries series)
    {
        if (!double.IsFinite(series.Values.Sum(value => Math.Abs(value ?? 0))))
            throw new InvalidInputException("value", $"The values are too large to add up. Check their column.");
    }

    private ReadSeries WithReports(ReadSeries read, Readings readings)
    {
        if (options.MaxDelay is < 0 or > ReportTriangle.LongestDelay)
            throw new InvalidInputException("maxDelay", $"It must be from 0 to {ReportTriangle.LongestDelay}.");

        var reports = ReportTable.Of(readings, read.Series, limits) with { MaxDelay = options.MaxDelay };

        // A range that the caller ended stays ended, since later dates were left out and are not 0.
        var filled = reports.Filled(read.Series, "interval", limits);
        int count = options.To is null ? filled.Count : Array.IndexOf(filled.Keys, read.Series.Keys[^1]) + 1;
        return read with
        {
            Series = new(filled.Keys[..count], filled.Values[..count], IsDated: true),
            Reports = reports,
        };
    }

    private ReportingHabits HabitsOf(DataSeries counts, bool wereTotals)
    {
        if (options.Incomplete < 0)
            throw new InvalidInputException("incomplete", $"Give a number of intervals, from 0 up.");

        var habits = new ReportingHabits(options.Missing, options.Incomplete, options.Backlogs);
        if (!wereTotals)
            return habits;

        int first = Math.Max(0, Array.FindIndex(counts.Values, value => value is not null));
        return habits with
        {
            Missing = MissingCounts.Carried,
            OpensWithTotal = DateRange.Of(options).Contains(counts.Keys[first]),
        };
    }

    private DataSeries Gapless(Readings readings, List<Warning> warnings)
    {
        var byKey = readings.Values.GroupBy(each => each.Key.Key, each => each.Value).ToList();
        double?[] values = [.. byKey.Select(ofKey => ofKey.All(value => value is null) ? null : ofKey.Sum())];
        var series = new DataSeries([.. byKey.Select(ofKey => ofKey.Key)], values, IsDated: !table.AreTimes);

        // In a table of reports, what is absent is 0.
        bool areReports = table.Roles.Reported is not null && series.Interval != SeriesInterval.Irregular;
        if ((readings.ZerosEvery ?? (areReports ? series.Interval : null)) is not { } interval)
            return Gaps.AsMissing(series, limits, warnings);

        return Gaps.AsZeros(series, interval, readings.Covered ?? new(series.Keys[0], series.Keys[^1]), limits);
    }

    // Running totals were read from before the range.
    private DataSeries FromFirstAsked(DataSeries series)
    {
        int first = Array.FindIndex(series.Keys, DateRange.Of(options).Contains);
        if (first < 0)
            throw SeriesErrors.NothingInRange();

        return first == 0 ? series : new(series.Keys[first..], series.Values[first..], series.IsDated);
    }

    private void WarnAboutDating(DataSeries series, List<Warning> warnings)
    {
        var dating = table.Roles.Dating;
        string name = dating.Columns is [int only] ? table.Layout.Header[only] : "";
        if (dating.IsByOrder)
            warnings.Add(SeriesWarnings.NoDates());
        if (dating.AreTimes && (ColumnNames.IsInYears(name) || TimesInYears.SeemSo(series)))
            warnings.Add(CountWarnings.TimesInYears());

        bool isWeekly = series.Interval == SeriesInterval.Week && !table.Roles.CountsRows;
        if (!isWeekly || options.Dated is not null)
            return;

        bool areSaturdays = series.Count >= FewestSaturdays && series.DateAt(0)!.Value.DayOfWeek == DayOfWeek.Saturday;
        if (areSaturdays || ColumnNames.IsEndOfPeriod(name))
            warnings.Add(SeriesWarnings.DatesMayEndWeeks());
    }

    private SeriesSource Source(Ledger ledger)
    {
        var layout = table.Layout;
        var sheet = table.Origin.Sheet;
        int[] dateColumns = table.Roles.Dating.Columns;
        LeftOutReason[] notData = [LeftOutReason.Total, LeftOutReason.Undated, LeftOutReason.Note];
        return new()
        {
            Encoding = sheet.Encoding,
            Separator = sheet.Separator,
            Sheet = sheet.Name,
            DateColumn = dateColumns.Length == 0 ? null : string.Join(" + ", layout.NamesOf(dateColumns)),
            ValueColumn = table.Roles.Values is [int only] ? layout.Columns[only] : null,
            Columns = layout.Columns,
            SkippedRows = layout.Title.Lines.Count + notData.Sum(reason => ledger[reason].Rows),
            Format = table.Origin.Format,
            File = table.Origin.Member,
            Weeks = table.HasNumberedWeeks ? table.Weeks : null,
            Account = ledger.Close(table.Filtered),
        };
    }
}
