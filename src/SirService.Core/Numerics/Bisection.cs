namespace SirService.Core.Numerics;

internal static class Bisection
{
    private const int MostHalvings = 64;

    /// <summary>
    /// The first number after <paramref name="low"/> at which a condition holds that does so at <paramref name="high"/>.
    /// It always holds at the result, which a faster root finder would not promise.
    /// </summary>
    public static double First(double low, double high, Func<double, bool> holds)
    {
        for (
            int i = 0;
            i < MostHalvings && low + ((high - low) / 2) is var middle && middle > low && middle < high;
            i++
        )
        {
            if (holds(middle))
                high = middle;
            else
                low = middle;
        }

        return high;
    }
}
