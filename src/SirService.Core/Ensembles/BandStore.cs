using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>
/// Every member's value in some rows, a row being one series at one point. Members lie in tiles, so that both writing
/// a bundle and reading a row go through memory in runs.
/// </summary>
internal sealed unsafe class BandStore(int members, int rows) : IDisposable
{
    private NativeBlock? block = NativeBlock.Rent(rows * BytesPerRow(members));

    public static long BytesPerRow(int members) => (long)Tiles(members) * Batch.Tile * sizeof(double);

    /// <summary>Stores some points of the neighbouring lanes that start at <paramref name="firstLane"/>.</summary>
    public void Write(int firstMember, int lanes, int firstRow, Column firstLane, int firstPoint, int points)
    {
        var tile = Tile(firstMember / Batch.Tile)[((firstRow * Batch.Tile) + (firstMember % Batch.Tile))..];
        var source = firstLane.Values.AsSpan(firstLane.Offset + (firstPoint * firstLane.Stride));
        for (int i = 0; i < points; i++)
        {
            if (lanes == Pack512.Count)
                tile[(i * Batch.Tile)..].Packs<Pack512>()[0] = source[(i * firstLane.Stride)..].Packs<Pack512>()[0];
            else
                source.Slice(i * firstLane.Stride, lanes).CopyTo(tile[(i * Batch.Tile)..]);
        }
    }

    public void Erase(int member)
    {
        for (int row = 0; row < rows; row++)
            Tile(member / Batch.Tile)[(row * Batch.Tile) + (member % Batch.Tile)] = double.NaN;
    }

    public void Read(int row, Span<double> sample)
    {
        for (int first = 0; first < members; first += Batch.Tile)
            Tile(first / Batch.Tile)
                .Slice(row * Batch.Tile, Math.Min(Batch.Tile, members - first))
                .CopyTo(sample[first..]);
    }

    public void Dispose()
    {
        block?.Dispose();
        block = null;
    }

    private static int Tiles(int members) => (members + Batch.Tile - 1) / Batch.Tile;

    private Span<double> Tile(int index)
    {
        ObjectDisposedException.ThrowIf(block is null, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Tiles(members));
        return new(block.Values + ((long)index * rows * Batch.Tile), rows * Batch.Tile);
    }
}
