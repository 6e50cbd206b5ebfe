using SirService.Core;
using SirService.Tables.Containers.DBase;
using SirService.Tables.Reading.Building;
using static SirService.Tests.Archives;
using static SirService.Tests.Files;
using static SirService.Tests.SampleFiles;

namespace SirService.Tests;

/// <summary>
/// Whatever is done to a file's bytes, it gives a series or a fault of the input. Each case is its own seed.
/// </summary>
public class DamageTests
{
    private const int Cases = 1500;

    private static readonly Limits Small = new() { UnpackedFileBytes = 1 << 20, UnpackedWorkbookBytes = 1 << 20 };

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("dbf")]
    [InlineData("dbc")]
    [InlineData("ods")]
    [InlineData("parquet")]
    public void No_damage_gives_another_exception(string format)
    {
        byte[] whole = In(format);
        int refused = Enumerable.Range(0, Cases).Count(seed => IsRefused(Damaged(whole, seed)));

        Assert.InRange(refused, 1, Cases - 1);
    }

    [Fact]
    public void Nor_does_damage_to_the_text_inside_a_workbook()
    {
        using var archive = new System.IO.Compression.ZipArchive(new MemoryStream(Ods()));
        byte[] content = Bytes(new StreamReader(archive.GetEntry("content.xml").Open()).ReadToEnd());
        byte[] Repacked(int seed) => Ods(System.Text.Encoding.UTF8.GetString(Damaged(content, seed)));

        Assert.InRange(Enumerable.Range(0, Cases).Count(seed => IsRefused(Repacked(seed))), 1, Cases - 1);
    }

    [Fact]
    public void Random_bits_unpack_or_are_refused()
    {
        int refused = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            byte[] bits = new byte[300];
            new Random(seed).NextBytes(bits);
            using var stream = new DclStream(new MemoryStream([(byte)(seed % 2), (byte)(4 + (seed % 3)), .. bits]));

            var failure = Record.Exception(() => stream.CopyTo(Stream.Null));

            Assert.True(failure is null or InvalidDataException, $"Seed {seed}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void A_damaged_archive_never_gives_other_numbers()
    {
        foreach (byte[] whole in new[] { Gzip(In("text")), Zip(("a.csv", In("text"))) })
        {
            var read = Enumerable.Range(0, Cases).Select(seed => TryRead(Damaged(whole, seed))).OfType<ReadSeries>();

            Assert.Equal([Series], read.Select(each => each.Text()).Distinct());
        }
    }

    private static bool IsRefused(byte[] file) => TryRead(file) is null;

    private static ReadSeries TryRead(byte[] file)
    {
        try
        {
            return Read(file, new() { Value = "n", Filter = ["cidade:Mossoró"] }, Small);
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    private static byte[] Damaged(byte[] whole, int seed)
    {
        var random = new Random(seed);
        byte[] file = [.. whole];
        for (int change = random.Next(1, 4); change > 0; change--)
            file[random.Next(file.Length)] = random.GetItems<byte>([0, 0xFF, (byte)'9', (byte)random.Next(256)], 1)[0];
        return random.Next(5) == 0 ? file[..random.Next(file.Length)] : file;
    }
}
