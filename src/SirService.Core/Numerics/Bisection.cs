namespace SirService.Core.Numerics;

/// <summary>Finds where a condition starts to hold.</summary>
internal static class Bisection
{
    // Doubles crowd together near 0, where halving down to two neighbours would take a thousand steps.
    private const int MostHalvings = 64;

    /// <summary>
    /// The first number after <paramref name="low"/> at which a condition holds, given that it does so at
    /// <paramref name="high"/>. It always holds at the result, which a faster root finder would not promise.
    /// </summary>
    public static double First(double low, double high, Func<double, bool> holds)
    {
        for (int halving = 0; halving < MostHalvings; halving++)
        {
            double middle = low + ((high - low) / 2);
            bool isBetween = middle > low && middle < high;
            if (!isBetween)
                break;

            if (holds(middle))
                high = middle;
            else
                low = middle;
        }

        return high;
    }
}
