using Parquet.Schema;

namespace SirService.Proof;

/// <summary>Line lists in Parquet, each in one group of rows.</summary>
internal static class SizedParquet
{
    public static HttpContent OneGroup(int rows) => new ByteArrayContent(Cases(rows, codeColumns: 0));

    public static HttpContent Wide(int rows, int columns) => new ByteArrayContent(Cases(rows, columns - 1));

    /// <summary>Zeros before the footer bring the file to its size.</summary>
    public static HttpContent InZip(int unpackedBytes)
    {
        const int TrailerLength = 8;
        byte[] small = Cases(rows: 1000, codeColumns: 0);
        int footerAt = small.Length - TrailerLength - BitConverter.ToInt32(small, small.Length - TrailerLength);

        byte[] file = new byte[unpackedBytes];
        small.AsSpan(0, footerAt).CopyTo(file);
        small.AsSpan(footerAt).CopyTo(file.AsSpan(unpackedBytes - small.Length + footerAt));
        return new ByteArrayContent(Archives.Zip(("casos.parquet", file)));
    }

    private static byte[] Cases(int rows, int codeColumns)
    {
        var random = new Random(1);
        var date = new DataField<DateTime>("data");
        DataField[] codes = [.. Enumerable.Range(0, codeColumns).Select(i => new DataField<int>($"campo_{i}"))];
        DateTime[] dates =
        [
            .. Enumerable.Range(0, rows).Select(_ => new DateTime(2024, 1, 1).AddDays(random.Next(366))),
        ];
        return ParquetFiles.Of([date, .. codes], async group =>
        {
            await group.WriteAsync<DateTime>(date, dates);
            foreach (var code in codes)
                await group.WriteAsync<int>(code, random.GetItems([1, 1, 1, 2, 2, 9], rows));
        });
    }
}
