using SirService.Tables.Reading.Cells;

namespace SirService.Tables.Reading.Layouts;

/// <summary>How the rows of a table say when they are.</summary>
/// <param name="Columns">
/// Together they give a row's period. Empty where only the header or the order of rows does.
/// </param>
/// <param name="AreTimes">Whether that is a plain number and no part of a date.</param>
internal sealed record Dating(int[] Columns, bool AreTimes)
{
    /// <summary>The rows are numbered from 0.</summary>
    public static Dating ByOrder { get; } = new([], AreTimes: true);

    /// <summary>What the columns count, where the table's shape says so and overrules their names.</summary>
    public Unit? ImpliedUnit { get; init; }

    public bool IsByOrder => AreTimes && Columns.Length == 0;

    public static Dating ByTimes(int column) => new([column], AreTimes: true);

    public static Dating ByCalendar(params int[] columns) => new(columns, AreTimes: false);
}
