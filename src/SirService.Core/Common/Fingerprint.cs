using System.Buffers;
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

/// <summary>Collects content without ambiguity: every list and text is written with its length.</summary>
internal sealed class FingerprintBuilder
{
    private readonly ArrayBufferWriter<byte> content = new(512);

    public FingerprintBuilder Add(double? number) => Write(number + 0.0 ?? double.NaN);

    public FingerprintBuilder Add(Fingerprint other) => Write(other.Value);

    public FingerprintBuilder Add(string? text)
    {
        Write(text?.Length ?? -1);
        content.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    public FingerprintBuilder Add(byte[] bytes)
    {
        Write(bytes.Length);
        content.Write(bytes);
        return this;
    }

    public FingerprintBuilder Add(double[]? numbers) => Add(numbers, (to, number) => to.Add(number));

    public FingerprintBuilder Add(int[]? numbers) => Add(numbers, (to, number) => to.Add(number));

    public FingerprintBuilder Add(IReadOnlyCollection<string>? texts) => Add(texts, (to, text) => to.Add(text));

    public FingerprintBuilder Add<T>(IReadOnlyCollection<T>? items, Action<FingerprintBuilder, T> add)
    {
        Write(items?.Count ?? -1);
        foreach (var item in items ?? [])
            add(this, item);
        return this;
    }

    /// <summary>Adds a value that holds no references, byte for byte.</summary>
    public FingerprintBuilder Write<T>(T value)
        where T : unmanaged
    {
        content.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));
        return this;
    }

    public Fingerprint Build() => Fingerprint.Of(content.WrittenSpan);
}
