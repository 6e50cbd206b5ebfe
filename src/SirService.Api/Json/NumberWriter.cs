using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace SirService.Api.Json;

/// <summary>Writes a double as JSON to a number of significant digits, several times faster than the runtime does.</summary>
internal static class NumberWriter
{
    /// <summary>The room that one call needs. It may scribble on all of it.</summary>
    public const int Room = 48;

    // Beyond this, scaling by a power of ten is no longer exact enough for the last digit.
    private const int MostFastDigits = 13, Bias = 300;
    private const ulong Zeros = 0x3030303030303030;

    private static readonly double[] Powers = [.. Enumerable.Range(-Bias, (2 * Bias) + 1).Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture))];

    /// <summary>Returns the bytes written. 17 digits give the shortest text that reads back exactly; what is not finite is <c>null</c>.</summary>
    public static int Write(double value, int digits, Span<byte> target)
    {
        double size = Math.Abs(value);
        if (!(size is > 1e-280 and < 1e280) || digits > MostFastDigits) return WriteRare(value, digits, target);

        // 78913 / 2^18 is log10(2), so this is the decimal exponent or one less.
        int exponent = (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 78913) >> 18;
        if (size >= Powers[Bias + exponent + 1]) exponent++;
        double rounded = Math.Round(size * Powers[Bias + digits - 1 - exponent]);
        if (rounded >= Powers[Bias + digits]) (rounded, exponent) = (Powers[Bias + digits - 1], exponent + 1);

        target[0] = (byte)'-';
        int sign = value < 0 ? 1 : 0;
        return sign + Lay((ulong)double.ConvertToIntegerNative<long>(rounded) * (ulong)double.ConvertToIntegerNative<long>(Powers[Bias + 16 - digits]), exponent, target[sign..]);
    }

    // Lays out sixteen digits, of which the first stands for 10^exponent, without their trailing zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lay(ulong sixteen, int exponent, Span<byte> target)
    {
        var (upper, lower) = Math.DivRem(sixteen, 100_000_000);
        ulong first = EightDigits(upper), second = EightDigits(lower);
        int count = second != 0 ? 16 - ((int)ulong.LeadingZeroCount(second) >> 3) : 8 - ((int)ulong.LeadingZeroCount(first) >> 3);
        (first, second) = (first | Zeros, second | Zeros);
        if (exponent is < 0 and >= -5)
        {
            BinaryPrimitives.WriteUInt64LittleEndian(target, 0x3030303030302E30);
            Put(target[(1 - exponent)..], first, second);
            return 1 - exponent + count;
        }

        bool isPlain = exponent is >= 0 and < 15;
        int whole = isPlain ? exponent + 1 : 1, shift = 8 * whole;
        Put(target, first, second);
        target[whole] = (byte)'.';
        if (whole < 8) Put(target[(whole + 1)..], (first >> shift) | (second << (64 - shift)), second >> shift);
        else Put(target[(whole + 1)..], second >> (shift - 64), 0);

        int length = count > whole ? count + 1 : whole;
        if (isPlain) return length;
        target[length] = (byte)'e';
        exponent.TryFormat(target[(length + 1)..], out int written, default, CultureInfo.InvariantCulture);
        return length + 1 + written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Put(Span<byte> target, ulong first, ulong second)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(target[8..], second);
        BinaryPrimitives.WriteUInt64LittleEndian(target, first);
    }

    // One digit a byte, the leading one lowest, by halving all the groups of digits at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong EightDigits(ulong value)
    {
        ulong high = (value * 109_951_163) >> 40, fours = high | ((value - (high * 10_000)) << 32);
        ulong hundreds = ((fours * 10_486) >> 20) & 0x0000007F0000007F, twos = hundreds | ((fours - (hundreds * 100)) << 16);
        ulong tens = ((twos * 103) >> 10) & 0x000F000F000F000F;
        return tens | ((twos - (tens * 10)) << 8);
    }

    private static int WriteRare(double value, int digits, Span<byte> target)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            var word = value == 0 ? "0"u8 : "null"u8;
            word.CopyTo(target);
            return word.Length;
        }

        // Rounding the largest doubles up would give a number that reads back as infinite.
        ReadOnlySpan<char> format = digits >= 17 || Math.Abs(value) > 1e308 ? [] : ['g', (char)('0' + (digits / 10)), (char)('0' + (digits % 10))];
        value.TryFormat(target, out int written, format, CultureInfo.InvariantCulture);
        return written;
    }
}
