namespace SirService.Core.Numerics;

/// <summary>One component over one step: a polynomial in the fraction of the step, from 0 to 1.</summary>
internal readonly record struct Quartic(double C0, double C1, double C2, double C3, double C4)
{
    /// <summary>The quartic through five values at 0, 1/4, 1/2, 3/4 and 1, by forward differences.</summary>
    public static Quartic Through(double y0, double y1, double y2, double y3, double y4)
    {
        double d1 = y1 - y0,
            d2 = y2 - (2 * y1) + y0,
            d3 = y3 - y0 - (3 * (y2 - y1)),
            d4 = y4 + y0 - (4 * (y3 + y1)) + (6 * y2);
        return new(
            y0,
            4 * (d1 - (d2 / 2) + (d3 / 3) - (d4 / 4)),
            8 * (d2 - d3 + (11 * d4 / 12)),
            64 * ((d3 / 6) - (d4 / 4)),
            32 * d4 / 3
        );
    }

    public double At(double x) => C0 + (x * (C1 + (x * (C2 + (x * (C3 + (x * C4)))))));

    /// <summary>Writes the points inside (0, 1) where the slope changes sign, ascending, and returns how many (3 at most).</summary>
    public int TurningPoints(Span<double> points)
    {
        ReadOnlySpan<double> slope = [C1, 2 * C2, 3 * C3, 4 * C4];
        return RealRoots.SignChanges(slope, 0, 1, points);
    }
}
