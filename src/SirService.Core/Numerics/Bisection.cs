namespace SirService.Core.Numerics;

/// <summary>Finds where a condition starts to hold.</summary>
internal static class Bisection
{
    // Doubles crowd together near 0, where halving down to two neighbours would take a thousand steps.
    private const int MostHalvings = 64;

    // A good guess is off by a few units in the last place, and a poor one by half its digits.
    private const double FirstReach = 4e-16;
    private const double Widening = 256;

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

    /// <summary>As <see cref="First"/>, in fewer trials the nearer the guess is.</summary>
    public static double FirstNear(double guess, double low, double high, Func<double, bool> holds)
    {
        void Try(double number)
        {
            bool isBetween = number > low && number < high;
            if (!isBetween)
                return;

            if (holds(number))
                high = number;
            else
                low = number;
        }

        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        for (double reach = Math.Max(FirstReach * size, double.Epsilon); reach < high - low; reach *= Widening)
        {
            Try(guess - reach);
            Try(guess + reach);
        }

        return First(low, high, holds);
    }
}
