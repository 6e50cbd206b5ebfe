using SirService.Core;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

internal static class SeriesWarnings
{
    public static Warning NoDates() => new("no-dates", $"The file has no dates, so its rows were numbered from 0.");

    public static Warning RowsUndated(int rows, ValueCell first) =>
        new(
            "rows-undated",
            $"{rows} rows have a value but no date, and were left out. "
                + $"The first is line {first.Line}: {Names.Quote(first.When.Text)}, {Names.Quote(first.Text)}."
        );

    public static Warning ColumnsUndated(string columns) =>
        new("columns-undated", $"These columns are no period, and were left out: {columns}.");

    public static Warning Gaps(int missing, int dates, Phrase beforeLongest, Phrase afterLongest) =>
        new(
            "gaps",
            $"{missing} of {dates} dates have no row in the file, and are missing, not 0. "
                + $"The longest gap lies between {beforeLongest} and {afterLongest}."
        );

    public static Warning CumulativeGap(int counts, Phrase first) =>
        new(
            "cumulative-gap",
            $"{counts} counts also hold the cases of the missing dates before them. The first is {first}."
        );

    public static Warning NotCumulative() =>
        new(
            "not-cumulative",
            $"The values fall so often that they do not look like running totals. Check cumulative=true."
        );
}
