using System.IO.Compression;

namespace SirService.Jobs.Storage;

/// <summary>Something stored for a job, packed with Brotli.</summary>
internal sealed record Piece(string Kind, long Number, byte[] Body)
{
    /// <summary>The items of a chunk. They go when the job ends.</summary>
    public const string Input = "input";

    /// <summary>What a part leaves for the merge. It goes when the job ends.</summary>
    public const string Work = "work";

    /// <summary>The mark of the engine that computed a part. It goes when the job ends.</summary>
    public const string Mark = "mark";

    /// <summary>A whole result, or its start up to an open list. That of a batch is made when it is sent.</summary>
    public const string Head = "head";

    /// <summary>
    /// Entries of that list. They follow the head with commas between them, and then <see cref="ListEnd"/>.
    /// </summary>
    public const string Row = "row";

    public static ReadOnlyMemory<byte> ListEnd { get; } = "]}"u8.ToArray();

    public static Piece Of(string kind, long number, ReadOnlySpan<byte> content)
    {
        using var packed = new MemoryStream();
        using (var packing = new BrotliStream(packed, CompressionLevel.Fastest))
            packing.Write(content);
        return new(kind, number, packed.ToArray());
    }

    /// <summary>From a reply whose last field is an empty list.</summary>
    public static Piece OpenHead(ReadOnlySpan<byte> reply) => Of(Head, 0, reply[..^ListEnd.Length]);

    public byte[] Content()
    {
        using var content = new MemoryStream();
        using (var unpacking = Open())
            unpacking.CopyTo(content);
        return content.ToArray();
    }

    public async Task CopyToAsync(Stream destination, CancellationToken cancellation)
    {
        await using var unpacking = Open();
        await unpacking.CopyToAsync(destination, cancellation);
    }

    private BrotliStream Open() => new(new MemoryStream(Body), CompressionMode.Decompress);
}
