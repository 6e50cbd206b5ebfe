namespace SirService.Core.Surveillance.Rt;

/// <summary>Turns totals of several days into days, which the serial interval needs.</summary>
internal static class DailyCounts
{
    // Gives a total of 0 a logarithm.
    private const double HalfCase = 0.5;

    /// <summary>Each total's days grow exponentially, at the rate that its neighbours show, and keep its sum.</summary>
    /// <param name="totals">With none missing.</param>
    /// <param name="lengths">How many days each covers.</param>
    public static double[] Spread(double[] totals, int[] lengths)
    {
        List<double> daily = [];
        for (int i = 0; i < totals.Length; i++)
        {
            double total = totals[i];
            double growth = GrowthAround(i, totals, lengths);
            double[] weights = [.. Enumerable.Range(0, lengths[i]).Select(day => Math.Exp(growth * day))];
            double allWeights = weights.Sum();
            daily.AddRange(weights.Select(weight => total * weight / allWeights));
        }

        return [.. daily];
    }

    private static double GrowthAround(int index, double[] totals, int[] lengths)
    {
        double LogDailyCount(int i) => Math.Log((totals[i] + HalfCase) / lengths[i]);

        int before = Math.Max(0, index - 1);
        int after = Math.Min(totals.Length - 1, index + 1);
        double daysBetweenMiddles = lengths[before..(after + 1)].Sum() - ((lengths[before] + lengths[after]) / 2.0);
        return daysBetweenMiddles > 0 ? (LogDailyCount(after) - LogDailyCount(before)) / daysBetweenMiddles : 0;
    }
}
