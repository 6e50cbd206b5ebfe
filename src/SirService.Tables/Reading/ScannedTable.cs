using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;
using SirService.Tables.Reading.Cells;
using SirService.Tables.Reading.Layouts;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>What holds for a whole table, once all its rows have been seen. It outlives the open file.</summary>
internal sealed class ScannedTable
{
    public required Sheet Sheet { get; init; }

    public required Layout Layout { get; init; }

    public required ReadOptions Options { get; init; }

    public required ColumnRoles Roles { get; init; }

    /// <summary>The columns that are neither period nor value.</summary>
    public required int[] LabelColumns { get; init; }

    /// <summary>For periods that give none.</summary>
    public required int? Year { get; init; }

    public required DateOrder DateOrder { get; init; }

    public required char DecimalMark { get; init; }

    /// <summary>Every series from the table carries these.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    public bool AreTimes => Roles.Dating.AreTimes;

    /// <summary>Whether a row with this stamp has a period or a time, as totals and footnotes have not.</summary>
    public bool IsDated(Stamp when) => when.Period is not null && (!AreTimes || NumberText.IsNumberInDigits(when.Text));

    public string LabelName(int label) => Layout.Columns[LabelColumns[label]];
}
