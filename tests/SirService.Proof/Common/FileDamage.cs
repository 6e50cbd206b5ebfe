using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>What a download, a disk or a faulty writer does to a file of any format.</summary>
internal static partial class FileDamage
{
    // Formats keep their counts, lengths and offsets this near to one of their ends.
    private const int HeaderBytes = 128;

    private static readonly int[] FalseCounts = [0, 1, -1, 0xFFFF, 1 << 20, 1 << 30, int.MaxValue, int.MinValue];

    public static byte[] Apply(byte[] file, Random random)
    {
        if (file.Length < sizeof(int))
            return file;

        return random.Next(4) switch
        {
            0 => file[..random.Next(file.Length)],
            1 => WithBitsFlipped(file, random),
            2 => WithFalseHeader(file, random),
            _ => Mutations.Bytes(file, random),
        };
    }

    /// <summary>For a zip of XML. Damage inside the archive reaches further than damage to it.</summary>
    public static byte[] InsideWorkbook(byte[] workbook, Random random)
    {
        (string, byte[]) Damaged(ZipArchiveEntry entry)
        {
            string xml = new StreamReader(entry.Open()).ReadToEnd();
            if (random.OneIn(3))
                xml = random.OneIn(2) ? Mutations.Text(xml, random) : WithFalseAttribute(xml, random);
            return (entry.FullName, Encoding.UTF8.GetBytes(xml));
        }

        using var source = new ZipArchive(new MemoryStream(workbook));
        return Archives.Zip([.. source.Entries.Select(Damaged)]);
    }

    private static byte[] WithBitsFlipped(byte[] whole, Random random)
    {
        byte[] file = [.. whole];
        for (int flips = Mutations.ChangeCount(random); flips > 0; flips--)
            file[random.Next(file.Length)] ^= (byte)(1 << random.Next(8));
        return file;
    }

    private static byte[] WithFalseHeader(byte[] whole, Random random)
    {
        byte[] file = [.. whole];
        int last = file.Length - sizeof(int);
        int fromEdge = 2 * random.Next((Math.Min(last, HeaderBytes) / 2) + 1);
        int place = random.OneIn(2) ? fromEdge : last - fromEdge;
        BitConverter.GetBytes(random.Pick(FalseCounts)).CopyTo(file, place);
        return file;
    }

    private static string WithFalseAttribute(string xml, Random random)
    {
        var numbers = NumberInAttribute().Matches(xml);
        if (numbers.Count == 0)
            return xml;

        var number = numbers[random.Next(numbers.Count)];
        return $"{xml[..number.Index]}{random.Pick(FalseCounts)}{xml[(number.Index + number.Length)..]}";
    }

    [GeneratedRegex("""\d+(?=['"])""")]
    private static partial Regex NumberInAttribute();
}
