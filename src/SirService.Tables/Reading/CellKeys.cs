using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>Says where in a series a dated cell belongs: at its day number, or at its time.</summary>
internal static class CellKeys
{
    /// <summary>Null for a cell that belongs nowhere and can be left out.</summary>
    public static double? KeyOf(ValueCell cell, double? value, ScannedTable table) =>
        table.AreTimes ? TimeOf(cell.When.Text, table.DecimalMark) : DayOf(cell, value, table);

    // A time's own mark is tried as a decimal mark first, so 0.125 and 1.125 read alike whatever the values have.
    private static double? TimeOf(string text, char fileMark) =>
        NumberText.Read(text, MarkIn(text) ?? fileMark) ?? NumberText.Read(text, fileMark);

    private static char? MarkIn(string text)
    {
        if (text.Contains('.'))
            return '.';

        return text.Contains(',') ? ',' : null;
    }

    private static double? DayOf(ValueCell cell, double? value, ScannedTable table)
    {
        var layout = table.Layout;
        var ofRow = cell.When.Period!.Value;
        var ofColumn = layout.Across.GetValueOrDefault(cell.Column);
        var ofFile = new Period(Year: table.Year ?? 0);
        var period = ofRow.With(ofColumn).InOrder(table.DateOrder).With(ofFile);
        if (period.Start() is { } start)
            return start.DayNumber;

        string header = layout.HasPeriodsAcross ? layout.Columns[cell.Column] : "";
        string written = $"{cell.When.Text} {header}".Trim();
        if (period.Year == 0)
            throw SeriesErrors.NoYear(written);

        // A grid has cells that stand for no day, such as week 53 of a short year, and hold nothing.
        bool mayBePadding = layout.HasPeriodsAcross || period.Week == Period.LastWeek;
        if (mayBePadding && value is null or 0)
            return null;

        throw period.Week > 0
            ? SeriesErrors.NoSuchWeek(cell.Line, written, period.Year)
            : SeriesErrors.NoSuchDay(cell.Line, written);
    }
}
