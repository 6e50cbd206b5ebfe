namespace SirService.Core.Inference.Fitting;

/// <summary>Notices data that stay on one side of the model, by the autocorrelation of the residuals' signs.</summary>
internal static class ResidualRuns
{
    // A residual within one case and a thousandth of the mean is on neither side.
    private const double AbsoluteSlack = 1;
    private const double RelativeSlack = 1e-3;

    // The agreement of n independent signs has a standard deviation of 1 / √n, so this is three of those or more.
    private const int FewestForNeighbours = 25;
    private const double MostNeighbourAgreement = 0.6;

    // Long series are also judged over seven lags, across which a weekday pattern cancels.
    private const int LagsInWeek = 7;
    private const int FewestForWeeks = 70;
    private const double MostWeekAgreement = 0.2;

    /// <summary>Whether any of the observations has runs too long for chance.</summary>
    public static bool AreLong(Observation[] observations, double[] means) =>
        KnownValue.Of(observations).Any(series => HasLongRuns(SignsOf(series, means)));

    private static int[] SignsOf(KnownValue[] series, double[] means)
    {
        List<int> signs = [];
        foreach (var (row, value) in series)
        {
            double residual = value - means[row];
            if (Math.Abs(residual) > AbsoluteSlack + (RelativeSlack * Math.Abs(means[row])))
                signs.Add(Math.Sign(residual));
        }

        return [.. signs];
    }

    private static bool HasLongRuns(int[] signs)
    {
        double Agreement(int lag) => signs.Zip(signs[lag..], (earlier, later) => earlier * later).Average();

        if (signs.Length >= FewestForNeighbours && Agreement(1) > MostNeighbourAgreement)
            return true;
        if (signs.Length < FewestForWeeks)
            return false;

        double byChance = Math.Pow(signs.Average(), 2);
        return Enumerable.Range(1, LagsInWeek).Average(Agreement) - byChance > MostWeekAgreement;
    }
}
