using SirService.Core.Numerics;

namespace SirService.Core.Ensembles;

/// <summary>
/// Every member's value in some rows, a row being one series at one point. Members lie in tiles, so that both writing
/// a bundle and reading a row go through memory in runs.
/// </summary>
internal sealed unsafe class BandStore(int members, int rows) : IDisposable
{
    private const int TileWidth = Batch.Tile;

    private NativeBlock? block = NativeBlock.Rent(rows * BytesPerRow(members));

    public static long BytesPerRow(int members) => (long)Tiles(members) * TileWidth * sizeof(double);

    /// <summary>Stores some points of the neighbouring lanes that start at <paramref name="firstLane"/>.</summary>
    public void Write(int firstMember, int lanes, int firstRow, Column firstLane, int firstPoint, int points)
    {
        var target = From(firstMember, firstRow);
        var source = firstLane.Values.AsSpan(firstLane.Offset + (firstPoint * firstLane.Stride));
        for (int i = 0; i < points; i++)
        {
            var from = source[(i * firstLane.Stride)..];
            var to = target[(i * TileWidth)..];

            // A full pack is one load and one store, without the call that CopyTo makes.
            if (lanes == Pack512.Count)
                to.Packs<Pack512>()[0] = from.Packs<Pack512>()[0];
            else if (lanes == NativePack.Count)
                to.Packs<NativePack>()[0] = from.Packs<NativePack>()[0];
            else
                from[..lanes].CopyTo(to);
        }
    }

    /// <summary>Leaves a member out of every row.</summary>
    public void Erase(int member)
    {
        for (int row = 0; row < rows; row++)
            From(member, row)[0] = double.NaN;
    }

    public void Read(int row, Span<double> sample)
    {
        for (int first = 0; first < members; first += TileWidth)
        {
            int count = Math.Min(TileWidth, members - first);
            Tile(first / TileWidth).Slice(row * TileWidth, count).CopyTo(sample[first..]);
        }
    }

    public void Dispose()
    {
        block?.Dispose();
        block = null;
    }

    private static int Tiles(int members) => (members + TileWidth - 1) / TileWidth;

    // The rest of a member's tile, from its place in this row on.
    private Span<double> From(int member, int row)
    {
        var (tile, placeInTile) = Math.DivRem(member, TileWidth);
        return Tile(tile)[((row * TileWidth) + placeInTile)..];
    }

    private Span<double> Tile(int index)
    {
        ObjectDisposedException.ThrowIf(block is null, this);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Tiles(members));
        return new(block.Values + ((long)index * rows * TileWidth), rows * TileWidth);
    }
}
