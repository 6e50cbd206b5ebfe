using System.Globalization;

namespace SirService.Tests;

/// <summary>Tells which cells a format with types stores as numbers. A table's first row is its header.</summary>
internal static class Cells
{
    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    public static bool HoldsNumbers(string[][] rows, int column) =>
        rows.Skip(1).All(row => row[column].Length == 0 || Number(row[column]) is not null);
}
