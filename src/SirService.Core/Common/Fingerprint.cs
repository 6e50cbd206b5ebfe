using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SirService.Core;

/// <summary>A 128-bit digest that stands for its content in a cache.</summary>
internal readonly record struct Fingerprint(UInt128 Value)
{
    public static Fingerprint Of(ReadOnlySpan<byte> content)
    {
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(content, digest);
        return new(MemoryMarshal.Read<UInt128>(digest));
    }

    public override string ToString() => Value.ToString("x32", null);
}
