using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SirService.Api.Http.Json;

/// <summary>
/// The decimal digits of an integer below 10^16, one to a byte, the first in the lowest. Groups of digits are halved,
/// all at once, until single ones remain. Each division is a multiplication and a shift that is exact in its range.
/// </summary>
internal static class SixteenDigits
{
    public const int Count = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Of(ulong number)
    {
        ulong firstEight = number / 100_000_000;
        ulong lastEight = number - (firstEight * 100_000_000);
        var fours = Vector128.Create(SplitIntoFours(firstEight), SplitIntoFours(lastEight)).AsUInt32();

        // 10486 / 2^20 is 1 / 100.
        var hundreds = (fours * 10_486) >> 20;
        var twos = (hundreds | ((fours - (hundreds * 100)) << 16)).AsUInt16();

        // 103 / 2^10 is 1 / 10.
        var tens = (twos * 103) >> 10;
        return (tens | ((twos - (tens * 10)) << 8)).AsByte();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountUpToLastNonZero(Vector128<byte> digits)
    {
        uint bitForEachNonZero = Vector128.GreaterThan(digits, Vector128<byte>.Zero).ExtractMostSignificantBits();
        return 32 - (int)uint.LeadingZeroCount(bitForEachNonZero);
    }

    // The first four digits in the low half, and the last four in the high.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SplitIntoFours(ulong eight)
    {
        // 109951163 / 2^40 is 1 / 10000.
        ulong firstFour = (eight * 109_951_163) >> 40;
        return firstFour | ((eight - (firstFour * 10_000)) << 32);
    }
}
