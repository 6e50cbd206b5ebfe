using SirService.Core;

namespace SirService.Tables.Reading.Cells;

internal static class NumberWarnings
{
    public static Warning ThousandsAssumed(string cell, double? readAs) =>
        new(
            "thousands-assumed",
            $"Every mark in the values is followed by three digits, so {Names.Quote(cell)} was read as {readAs}. "
                + $"If it is a decimal mark, give locale."
        );
}
