using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SirService.Api.Http.Json;

/// <summary>
/// Writes a double as JSON to a number of significant digits, several times faster than the runtime does. It scales the
/// number to an integer of sixteen digits, turns that into text in one vector, and sets the decimal point.
/// </summary>
internal static class NumberWriter
{
    /// <summary>The room that one call needs. It may scribble on all of it.</summary>
    public const int Room = 48;

    // Beyond this, scaling by a power of ten is no longer exact enough for the last digit.
    private const int MostFastDigits = 13;

    // Within these, the powers that scale a number are all in the table.
    private const double SmallestFast = 1e-280;
    private const double LargestFast = 1e280;
    private const int LargestPower = 300;

    // Numbers from 0.00001 to just under 1e15 are written without an exponent.
    private const int SmallestPlainExponent = -5;
    private const int MostPlainWholeDigits = 15;

    // Such as e-123.
    private const int LongestExponent = 5;

    // Parsed, since that rounds each one correctly and Math.Pow need not.
    private static readonly double[] PowersOfTen =
    [
        .. Enumerable
            .Range(-LargestPower, (2 * LargestPower) + 1)
            .Select(power => double.Parse($"1e{power}", CultureInfo.InvariantCulture)),
    ];

    /// <summary>
    /// Returns the bytes written. 17 digits give the shortest text that reads back exactly; what is not finite is
    /// <c>null</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(double value, int digits, Span<byte> target)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(target.Length, Room);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(digits);
        double size = Math.Abs(value);
        if (size is not (> SmallestFast and < LargestFast) || digits > MostFastDigits)
            return WriteByRuntime(value, digits, target);

        // The checks above keep every power within the table, so it is read without checks of bounds.
        ref double tenToTheZero = ref PowersOfTen[LargestPower];
        int exponent = DecimalExponentOrOneLess(size);
        exponent += size >= Unsafe.Add(ref tenToTheZero, exponent + 1) ? 1 : 0;

        double significand = Math.Round(size * Unsafe.Add(ref tenToTheZero, digits - 1 - exponent));
        bool roundedUpToNextPower = significand >= Unsafe.Add(ref tenToTheZero, digits);
        if (roundedUpToNextPower)
        {
            significand /= 10;
            exponent++;
        }

        long padding = double.ConvertToIntegerNative<long>(Unsafe.Add(ref tenToTheZero, SixteenDigits.Count - digits));
        long sixteen = double.ConvertToIntegerNative<long>(significand) * padding;

        // The minus is always written, and a positive number's first digit overwrites it.
        ref byte text = ref MemoryMarshal.GetReference(target);
        text = (byte)'-';
        int signLength = (int)(BitConverter.DoubleToUInt64Bits(value) >> 63);
        return signLength + WriteDigits((ulong)sixteen, exponent, ref Unsafe.Add(ref text, signLength));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DecimalExponentOrOneLess(double size)
    {
        int binaryExponent = (int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023;

        // 78913 / 2^18 is log10(2).
        return (binaryExponent * 78913) >> 18;
    }

    // The first of the sixteen digits stands for 10^exponent. Trailing zeros are written too, but not counted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteDigits(ulong sixteen, int exponent, ref byte text)
    {
        var digits = SixteenDigits.Of(sixteen);
        int significant = SixteenDigits.CountUpToLastNonZero(digits);
        var characters = digits | Vector128.Create((byte)'0');
        if (exponent is < 0 and >= SmallestPlainExponent)
        {
            int leadLength = 1 - exponent;
            Vector128.Create("0.00000000000000"u8).StoreUnsafe(ref text);
            characters.StoreUnsafe(ref text, (nuint)leadLength);
            return leadLength + significant;
        }

        bool isPlain = (uint)exponent < MostPlainWholeDigits;
        int wholeDigits = isPlain ? exponent + 1 : 1;
        characters.StoreUnsafe(ref text);
        Unsafe.Add(ref text, wholeDigits) = (byte)'.';
        var fraction = Vector128.ShuffleNative(
            characters,
            Vector128<byte>.Indices + Vector128.Create((byte)wholeDigits)
        );
        fraction.StoreUnsafe(ref text, (nuint)wholeDigits + 1);

        bool hasFraction = significant > wholeDigits;
        int length = hasFraction ? significant + 1 : wholeDigits;
        if (isPlain)
            return length;

        return length
            + WriteExponent(exponent, MemoryMarshal.CreateSpan(ref Unsafe.Add(ref text, length), LongestExponent));
    }

    private static int WriteExponent(int exponent, Span<byte> target)
    {
        target[0] = (byte)'e';
        exponent.TryFormat(target[1..], out int written, default, CultureInfo.InvariantCulture);
        return 1 + written;
    }

    private static int WriteByRuntime(double value, int digits, Span<byte> target)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            var word = value == 0 ? "0"u8 : "null"u8;
            word.CopyTo(target);
            return word.Length;
        }

        // Rounding the largest doubles up would give a number that reads back as infinite.
        bool isWrittenInFull = digits >= 17 || Math.Abs(value) > 1e308;
        ReadOnlySpan<char> rounding = ['g', (char)('0' + (digits / 10)), (char)('0' + (digits % 10))];
        value.TryFormat(target, out int written, isWrittenInFull ? [] : rounding, CultureInfo.InvariantCulture);
        return written;
    }
}
