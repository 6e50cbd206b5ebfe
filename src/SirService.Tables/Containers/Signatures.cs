namespace SirService.Tables.Containers;

/// <summary>The first bytes by which formats are known.</summary>
internal static class Signatures
{
    public static ReadOnlySpan<byte> Zip => [(byte)'P', (byte)'K', 3, 4];

    /// <summary>Microsoft's compound file, which holds an xls workbook or an encrypted xlsx.</summary>
    public static ReadOnlySpan<byte> CompoundFile => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool StartsWith(Stream file, ReadOnlySpan<byte> signature)
    {
        Span<byte> start = stackalloc byte[signature.Length];
        file.Position = 0;
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual(signature);
    }
}
