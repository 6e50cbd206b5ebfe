namespace SirService.Core.Surveillance.Forecasting;

/// <summary>How the recent weeks' counts fell over their days, and how much a day strays from that.</summary>
internal sealed class WeekdayPattern
{
    private const int Week = 7,
        WeeksLookedAt = 6;

    // A day's weight is full once the week around it has this many cases a day; with fewer, the pattern stays flat.
    private const double TellingCount = 10;

    private readonly double[] factors = new double[Week];
    private readonly double variance;

    /// <param name="values">The daily counts; index i falls on weekday i % 7.</param>
    /// <param name="bridged">The same without gaps.</param>
    /// <param name="known">How many of them had been seen.</param>
    public WeekdayPattern(double?[] values, double[] bridged, int known)
    {
        var days = Enumerable
            .Range(0, known - 3)
            .Skip(3)
            .TakeLast(Week * WeeksLookedAt)
            .Where(day => values[day] is not null)
            .Select(day =>
                (Weekday: day % Week, Count: values[day]!.Value, Around: bridged[(day - 3)..(day + 4)].Average())
            )
            .ToList();
        for (int weekday = 0; weekday < Week; weekday++)
        {
            var alike = days.FindAll(day => day.Weekday == weekday);
            double prior = TellingCount / (TellingCount + alike.Sum(day => day.Around));
            factors[weekday] =
                (alike.Sum(day => day.Count / (day.Around + TellingCount)) + prior)
                / (alike.Sum(day => day.Around / (day.Around + TellingCount)) + prior);
        }

        double mean = factors.Average();
        foreach (ref double factor in factors.AsSpan())
            factor /= mean;

        // Less what counting explains, which is added back at the level of each forecast.
        double excess = days.Sum(day =>
            Math.Log(1 + (day.Around * factors[day.Weekday])) is var level
                ? Math.Pow(Math.Log(1 + day.Count) - level, 2) - Outlook.PoissonVariance(level)
                : 0
        );
        variance = Math.Max(0, excess / Math.Max(1, days.Count - Week));
    }

    /// <summary>The days from index <paramref name="first"/> on, out of the outlooks of the last week seen and the weeks ahead.</summary>
    public Outlook[] Spread(Outlook[] weeks, int first, int days) =>
        [
            .. Enumerable
                .Range(0, days)
                .Select(ahead =>
                {
                    // A week's level belongs to its middle day.
                    var (week, into) = Math.DivRem(ahead + 4, Week);
                    double total = Math.Exp(double.Lerp(weeks[week].Centre, weeks[week + 1].Centre, into / 7.0)) - 1,
                        sd = double.Lerp(weeks[week].Sd, weeks[week + 1].Sd, into / 7.0);
                    double count = Math.Max(0, total) / Week * factors[(first + ahead) % Week],
                        level = Math.Log(1 + count),
                        share = (count + 0.5) / (count + 1);
                    return new Outlook(
                        level,
                        Math.Sqrt((sd * sd * share * share) + variance + Outlook.PoissonVariance(level))
                    );
                }),
        ];
}
