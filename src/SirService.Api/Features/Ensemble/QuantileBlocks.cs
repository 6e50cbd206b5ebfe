using System.Runtime.InteropServices;
using SirService.Core.Ensembles;

namespace SirService.Api.Features.Ensemble;

/// <summary>
/// Some rows of a quantile table as stored bytes: their values, then their counts. This is part of format 1.
/// </summary>
internal static class QuantileBlocks
{
    /// <summary>Few, because a merge holds one block of every part at a time.</summary>
    public const int Rows = 32;

    public static byte[] Pack(QuantileTable table, int firstRow)
    {
        int rows = Math.Min(Rows, table.Rows - firstRow);
        var values = table.Values.AsSpan(firstRow * table.Levels, rows * table.Levels);
        var counts = table.Counts.AsSpan(firstRow, rows);
        return [.. MemoryMarshal.AsBytes(values), .. MemoryMarshal.AsBytes(counts)];
    }

    public static QuantileTable Unpack(byte[] block)
    {
        int knots = QuantileMerger.Knots.Length;
        int valueBytesInRow = knots * sizeof(double);
        int rows = block.Length / (valueBytesInRow + sizeof(int));
        var values = MemoryMarshal.Cast<byte, double>(block.AsSpan(0, rows * valueBytesInRow));
        var counts = MemoryMarshal.Cast<byte, int>(block.AsSpan(rows * valueBytesInRow));
        return new(knots, [.. values], [.. counts]);
    }
}
