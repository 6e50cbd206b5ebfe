using System.Numerics;
using Parquet;
using Parquet.Schema;
using SirService.Core;
using SirService.Tables.Containers.Shared;

namespace SirService.Tables.Containers.Records;

/// <summary>
/// Some rows of a Parquet file, which are stored column by column. The columns in use share a fixed room. The library
/// reads a column only whole, so one that does not fit its share is read again for each further stretch of rows.
/// </summary>
internal sealed class ParquetRowGroup(
    ParquetRowGroupReader reader,
    DataField[] fields,
    Budget budget,
    long room = ParquetRowGroup.UsualRoom
)
{
    private const long UsualRoom = 256 << 20;

    // Every column is looked at near the top of a table, but few further down. So at first only its top is kept.
    private const int RowsAtTop = 8192;

    private readonly ColumnWindow?[] windows = new ColumnWindow[fields.Length];
    private readonly HashSet<int> usedBelowTop = [];

    public int Rows { get; } = (int)reader.RowCount;

    /// <summary>About how much memory its cells take now.</summary>
    public long BytesHeld => windows.Sum(window => window?.Bytes ?? 0);

    public static InvalidInputException TooLarge() =>
        new("file", $"The file's groups of rows are too large to hold. Write it with smaller row groups, or as CSV.");

    public string CellAt(int row, int column)
    {
        if (windows[column] is { } held && held.Has(row))
            return held[row];

        budget.Check();
        windows[column] = null;
        var window =
            row < RowsAtTop
                ? Read(column, row, Math.Min(Rows, RowsAtTop), room / fields.Length)
                : Read(column, row, Rows, MakeRoomFor(column));
        windows[column] = window;
        return window[row];
    }

    public void Release()
    {
        Array.Clear(windows);
        usedBelowTop.Clear();
    }

    // Shares shrink by halves, so that columns seldom have to give way.
    private long MakeRoomFor(int column)
    {
        bool isNew = usedBelowTop.Add(column);
        long share = room / BitOperations.RoundUpToPowerOf2((uint)usedBelowTop.Count);
        bool hasShrunk = isNew && BitOperations.IsPow2(usedBelowTop.Count - 1);
        if (!hasShrunk)
            return share;

        foreach (int other in usedBelowTop.Where(other => windows[other]?.Bytes > share))
            windows[other] = null;
        return share;
    }

    private ColumnWindow Read(int column, int firstRow, int endRow, long mostBytes)
    {
        ColumnWindow ReadUnguarded()
        {
            using var data = reader.ReadRawColumnDataBaseAsync(fields[column]).AsTask().GetAwaiter().GetResult();
            bool mayBeNull = fields[column].MaxDefinitionLevel > 0;
            return new(
                texts => new ParquetCells(texts, mayBeNull, firstRow).Of(data),
                firstRow,
                endRow - firstRow,
                mostBytes
            );
        }

        var window = Damage.Guard(ReadUnguarded, ParquetFormat.Damaged);
        return window.Has(firstRow) ? window : throw ParquetFormat.Damaged();
    }
}
