using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>One component over one step: a polynomial in the fraction of the step, from 0 to 1.</summary>
internal readonly record struct Quartic(double C0, double C1, double C2, double C3, double C4)
{
    /// <summary>The quartic through five values at 0, 1/4, 1/2, 3/4 and 1, by forward differences.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Quartic Through(double y0, double y1, double y2, double y3, double y4)
    {
        double first = y1 - y0;
        double second = y2 - (2 * y1) + y0;
        double third = y3 - y0 - (3 * (y2 - y1));
        double fourth = y4 + y0 - (4 * (y3 + y1)) + (6 * y2);

        // Newton's forward formula in 4x, multiplied out.
        return new(
            C0: y0,
            C1: 4 * (first - (second / 2) + (third / 3) - (fourth / 4)),
            C2: 8 * (second - third + (11 * fourth / 12)),
            C3: 64 * ((third / 6) - (fourth / 4)),
            C4: 32 * fourth / 3
        );
    }

    /// <summary>The slope keeps its sign where its first term outweighs all the others.</summary>
    public bool CannotTurn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Math.Abs(C1) >= (2 * Math.Abs(C2)) + (3 * Math.Abs(C3)) + (4 * Math.Abs(C4));
    }

    public double At(double x) => C0 + (x * (C1 + (x * (C2 + (x * (C3 + (x * C4)))))));

    /// <summary>Writes the points inside (0, 1) where the slope changes sign, ascending.</summary>
    /// <returns>How many there are: 3 at most.</returns>
    public int TurningPoints(Span<double> points)
    {
        ReadOnlySpan<double> slope = [C1, 2 * C2, 3 * C3, 4 * C4];
        return RealRoots.SignChanges(slope, from: 0, to: 1, points);
    }

    /// <summary>The first point inside (0, 1) where the curve itself changes sign, if any.</summary>
    public double? FirstSignChange()
    {
        Span<double> roots = stackalloc double[4];
        return RealRoots.SignChanges([C0, C1, C2, C3, C4], from: 0, to: 1, roots) > 0 ? roots[0] : null;
    }
}
