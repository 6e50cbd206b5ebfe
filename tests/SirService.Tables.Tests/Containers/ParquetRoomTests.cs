using Parquet;
using SirService.Core;
using SirService.Tables.Containers.Records;

namespace SirService.Tests;

public class ParquetRoomTests
{
    private const int Rows = 80_000;
    private const long Room = 4 << 20;

    [Theory]
    [InlineData(Room)]
    [InlineData(16 * Room)]
    public async Task A_group_gives_every_cell_and_keeps_within_its_room(long room)
    {
        static string[] Row(int row) =>
            [$"{row % 3}", $"{row % 1000}", $"{row}", $"n{row}", row % 2 == 0 ? "" : $"{row}"];

        string[][] rows = [.. Enumerable.Range(0, Rows).Select(Row)];
        byte[] file = ParquetFiles.Of([
            ["a", "b", "c", "d", "e"],
            .. rows,
        ]);
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file));
        var group = new ParquetRowGroup(
            reader.OpenRowGroupReader(0),
            reader.Schema.GetDataFields(),
            Budget.Unlimited,
            room
        );

        // A window may pass its share by its last cell.
        const int LastCells = 1000;
        foreach (var (row, cells) in rows.Index())
        {
            Assert.Equal(cells, cells.Select((_, column) => group.CellAt(row, column)));
            Assert.InRange(group.BytesHeld, 1, room + LastCells);
        }
    }
}
