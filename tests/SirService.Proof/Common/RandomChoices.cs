namespace SirService.Tests;

internal static class RandomChoices
{
    /// <summary>A choice that is listed twice is twice as likely.</summary>
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool OneIn(this Random random, int times) => random.Next(times) == 0;
}
