using System.Runtime.CompilerServices;

namespace SirService.Core.Solvers;

/// <summary>
/// Proposes the width of the next step from the error of the last. An error is a multiple of what the tolerance allows,
/// and is of order 5 in the width.
/// </summary>
internal static class StepControl
{
    /// <summary>Steps are aimed a little short, since a rejected one is wasted.</summary>
    public const double Safety = 0.91;

    /// <summary>An estimate says little about a much longer step.</summary>
    public const double MostGrowth = 10;

    /// <summary>For the step after one that was rejected.</summary>
    public const double NoGrowth = 1;

    // Nor does an estimate say much about a much shorter step.
    private const double MostShrinkage = 0.2;

    // A band around the error that steps are aimed at, which is Safety^5 = 0.62.
    private const double GoodAbove = 0.42;
    private const double GoodBelow = 0.85;

    // The estimate dips where its leading term changes sign, though the interpolant's error does not. Growing slowly,
    // unless the error is very small, rides that out.
    private const double Creep = 1.015;
    private const double CreepAbove = 0.02;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double NextWidth(double width, double error, double mostGrowth)
    {
        // A good width is kept as it is, so the processor can start on the next step before it knows this one's error.
        if (error is > GoodAbove and < GoodBelow)
            return width;

        double growth = error > CreepAbove ? Math.Min(mostGrowth, Creep) : mostGrowth;
        return AimedWidth(width, error, growth);
    }

    /// <summary>The width that would just meet the tolerance, within the limits of growth and shrinkage.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static double AimedWidth(double width, double error, double mostGrowth)
    {
        double factor = double.MinNative(mostGrowth, Safety * InverseFifthRoot(error));
        return width * double.MaxNative(MostShrinkage, factor);
    }

    // A double's bits are nearly its logarithm. This is within 6%, which the safety factor absorbs, at a tenth of the
    // cost of Math.Pow.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double InverseFifthRoot(double value)
    {
        const long BitsOfOne = 0x3FF0000000000000;
        long logarithm = BitConverter.DoubleToInt64Bits(value) - BitsOfOne;
        return BitConverter.Int64BitsToDouble(BitsOfOne - (logarithm / 5));
    }
}
