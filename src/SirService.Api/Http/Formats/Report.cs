using SirService.Core;
using SirService.Tables.Writing;

namespace SirService.Api.Http.Formats;

/// <summary>A reply as tables and a chart. Each part is made only if its format is asked for.</summary>
internal abstract class Report
{
    public abstract IReadOnlyList<Warning> Warnings { get; }

    /// <summary>For a format that has no room for the warnings themselves. Null where there are none.</summary>
    public string? WarningCodes =>
        Warnings.Count == 0 ? null : string.Join(", ", Warnings.Select(warning => warning.Code).Distinct());

    /// <summary>The table that CSV holds.</summary>
    public abstract Table Main();

    public abstract IEnumerable<Table> Sheets(Budget budget);

    public abstract Chart Chart(FormatOptions options, Labels labels);
}
