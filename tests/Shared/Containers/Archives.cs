using System.IO.Compression;

namespace SirService.Tests;

/// <summary>Writes zip and gzip files. The same content always gives the same bytes.</summary>
internal static class Archives
{
    public static byte[] Zip(params (string Name, byte[] Content)[] members)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
                Add(zip, name, member => member.Write(content));
        }

        return file.ToArray();
    }

    /// <summary>For a member that is too large to hold.</summary>
    public static byte[] Zip(string name, Action<Stream> write)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create))
            Add(zip, name, write);
        return file.ToArray();
    }

    public static byte[] Gzip(byte[] content) => Gzip(packing => packing.Write(content));

    public static byte[] Gzip(Action<Stream> write)
    {
        using var file = new MemoryStream();
        using (var packing = new GZipStream(file, CompressionLevel.Fastest))
            write(packing);
        return file.ToArray();
    }

    private static void Add(ZipArchive zip, string name, Action<Stream> write)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.Fastest);
        entry.LastWriteTime = new DateTimeOffset(2020, 3, 14, 0, 0, 0, TimeSpan.Zero);
        using var member = entry.Open();
        write(member);
    }
}
