using System.Buffers;
using System.Runtime.InteropServices;

namespace SirService.Core;

/// <summary>Collects content without ambiguity: every list and text is written with its length.</summary>
internal sealed class FingerprintBuilder
{
    // No length is negative, so null differs from every list and text, even an empty one.
    private const int LengthOfNull = -1;

    private readonly ArrayBufferWriter<byte> content = new(initialCapacity: 512);

    /// <summary>Null counts as NaN, and -0 as 0.</summary>
    public FingerprintBuilder Add(double? number) => Write(number is { } value ? value + 0.0 : double.NaN);

    public FingerprintBuilder Add(Fingerprint other) => Write(other.Value);

    public FingerprintBuilder Add(string? text)
    {
        Write(text?.Length ?? LengthOfNull);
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
        Write(items?.Count ?? LengthOfNull);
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
