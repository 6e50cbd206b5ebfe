using SirService.Tables.Common;

namespace SirService.Tables.Reading;

/// <summary>
/// What settles the questions that a file leaves open. A fault is reported under the option that would mend it.
/// </summary>
internal sealed record ReadOptions
{
    /// <summary>The column of values. Optional where only one can be meant.</summary>
    public string? Value { get; init; }

    /// <summary>The column of dates, weeks or times. Optional where only one can be meant.</summary>
    public string? Date { get; init; }

    /// <summary>
    /// <c>column:text</c>, to keep only rows whose whole cell is that text, ignoring case, accents and indenting dots.
    /// Repeatable.
    /// </summary>
    public string[]? Filter { get; init; }

    /// <summary>The sheet of a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The values are running totals: take their differences. The first value stays.</summary>
    public bool? Cumulative { get; init; }

    /// <summary>The order of day, month and year in dates such as 01/02/2020.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The conventions of the file, such as <c>pt-BR</c> or <c>en-US</c>: its decimal mark, and its date order where
    /// the file does not show it.
    /// </summary>
    public string? Locale { get; init; }

    /// <summary>What to do with rows that share a date.</summary>
    public Duplicates? Duplicates { get; init; }

    /// <summary>The year of weeks or months, where the file does not give one.</summary>
    public int? Year { get; init; }
}
