using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SirService.Api.Http.Json;

/// <summary>Writes a double as JSON to a number of significant digits, several times faster than the runtime does.</summary>
internal static class NumberWriter
{
    /// <summary>The room that one call needs. It may scribble on all of it.</summary>
    public const int Room = 48;

    // Beyond this, scaling by a power of ten is no longer exact enough for the last digit.
    private const int MostFastDigits = 13,
        Bias = 300;

    private static readonly double[] Powers =
    [
        .. Enumerable
            .Range(-Bias, (2 * Bias) + 1)
            .Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture)),
    ];

    /// <summary>Returns the bytes written. 17 digits give the shortest text that reads back exactly; what is not finite is <c>null</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double value, int digits, Span<byte> target)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, Room);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        double size = Math.Abs(value);
        if (!(size is > 1e-280 and < 1e280) || digits > MostFastDigits)
            return WriteRare(value, digits, target);

        // 78913 / 2^18 is log10(2), so this is the decimal exponent or one less.
        ref double powers = ref Powers[Bias];
        int exponent = (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 78913) >> 18;
        exponent += size >= Unsafe.Add(ref powers, exponent + 1) ? 1 : 0;
        double rounded = Math.Round(size * Unsafe.Add(ref powers, digits - 1 - exponent));
        if (rounded >= Unsafe.Add(ref powers, digits))
            (rounded, exponent) = (rounded / 10, exponent + 1);

        ref byte text = ref MemoryMarshal.GetReference(target);
        text = (byte)'-';
        int sign = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        long sixteen =
            double.ConvertToIntegerNative<long>(rounded)
            * double.ConvertToIntegerNative<long>(Unsafe.Add(ref powers, 16 - digits));
        return sign + Lay((ulong)sixteen, exponent, ref Unsafe.Add(ref text, sign));
    }

    // Lays out sixteen digits, of which the first stands for 10^exponent, without their trailing zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lay(ulong sixteen, int exponent, ref byte text)
    {
        ulong upper = sixteen / 100_000_000;
        var digits = SixteenDigits(upper, sixteen - (upper * 100_000_000));
        int count =
            32
            - (int)
                uint.LeadingZeroCount(Vector128.GreaterThan(digits, Vector128<byte>.Zero).ExtractMostSignificantBits());
        digits |= Vector128.Create((byte)'0');
        if (exponent is < 0 and >= -5)
        {
            Vector128.Create("0.00000000000000"u8).StoreUnsafe(ref text);
            digits.StoreUnsafe(ref text, (nuint)(1 - exponent));
            return 1 - exponent + count;
        }

        bool isPlain = (uint)exponent < 15;
        int whole = isPlain ? exponent + 1 : 1,
            length = count > whole ? count + 1 : whole;
        digits.StoreUnsafe(ref text);
        Unsafe.Add(ref text, whole) = (byte)'.';
        Vector128
            .ShuffleNative(digits, Vector128<byte>.Indices + Vector128.Create((byte)whole))
            .StoreUnsafe(ref text, (nuint)whole + 1);
        return isPlain
            ? length
            : length + WriteExponent(exponent, MemoryMarshal.CreateSpan(ref Unsafe.Add(ref text, length), 5));
    }

    private static int WriteExponent(int exponent, Span<byte> target)
    {
        target[0] = (byte)'e';
        exponent.TryFormat(target[1..], out int written, default, CultureInfo.InvariantCulture);
        return 1 + written;
    }

    // One digit a byte, by splitting all groups of four digits into twos, and those into ones, at once.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> SixteenDigits(ulong upper, ulong lower)
    {
        var fours = Vector128.Create(Fours(upper), Fours(lower)).AsUInt32();
        var hundreds = (fours * 10_486) >> 20;
        var twos = (hundreds | ((fours - (hundreds * 100)) << 16)).AsUInt16();
        var tens = (twos * 103) >> 10;
        return (tens | ((twos - (tens * 10)) << 8)).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fours(ulong eight)
    {
        ulong high = (eight * 109_951_163) >> 40;
        return high | ((eight - (high * 10_000)) << 32);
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
        ReadOnlySpan<char> format =
            digits >= 17 || Math.Abs(value) > 1e308
                ? []
                : ['g', (char)('0' + (digits / 10)), (char)('0' + (digits % 10))];
        value.TryFormat(target, out int written, format, CultureInfo.InvariantCulture);
        return written;
    }
}
