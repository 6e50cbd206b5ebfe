using Parquet;
using Parquet.Schema;

namespace SirService.Tests;

/// <summary>Writes Parquet files.</summary>
internal static class ParquetFiles
{
    /// <summary>One group of rows, with columns of numbers and of text.</summary>
    public static byte[] Of(string[][] rows)
    {
        DataField Field(string name, int column) =>
            Cells.HoldsNumbers(rows, column) ? new DataField<double?>(name) : new DataField<string>(name);

        DataField[] fields = [.. rows[0].Select(Field)];
        async Task WriteColumns(ParquetRowGroupWriter group)
        {
            foreach (var (column, field) in fields.Index())
            {
                string[] cells = [.. rows.Skip(1).Select(row => row[column])];
                if (field is DataField<string>)
                    await group.WriteAsync(field, cells);
                else
                    await group.WriteAsync<double>(field, Array.ConvertAll(cells, Cells.Number));
            }
        }

        return Of(fields, WriteColumns);
    }

    public static byte[] Of(DataField[] fields, params Func<ParquetRowGroupWriter, Task>[] groups) =>
        WriteAsync(fields, groups).GetAwaiter().GetResult();

    private static async Task<byte[]> WriteAsync(DataField[] fields, Func<ParquetRowGroupWriter, Task>[] groups)
    {
        using var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file))
        {
            foreach (var write in groups)
            {
                using var group = writer.CreateRowGroup();
                await write(group);
            }
        }

        return file.ToArray();
    }
}
