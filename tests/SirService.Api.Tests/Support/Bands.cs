namespace SirService.Tests;

internal static class Bands
{
    /// <summary>How many values, from the index <paramref name="first"/> on, lie between two quantiles.</summary>
    public static int CountInside(JsonNode quantiles, string lowLevel, string highLevel, double[] values, int first = 0)
    {
        double[] low = quantiles.Numbers(lowLevel);
        double[] high = quantiles.Numbers(highLevel);
        int inside = 0;
        for (int i = first; i < values.Length; i++)
        {
            if (low[i] <= values[i] && values[i] <= high[i])
                inside++;
        }

        return inside;
    }
}
