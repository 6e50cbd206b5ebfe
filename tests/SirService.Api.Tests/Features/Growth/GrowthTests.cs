using static SirService.Tests.RequestParts;

namespace SirService.Tests;

public class GrowthTests
{
    [Fact]
    public async Task Growth_finds_the_break_and_is_per_day()
    {
        const int PeakWeek = 8;
        const double DailyRise = 0.1;
        const double DailyFall = 0.05;
        double[] weekly = [.. Enumerable.Range(0, 20).Select(CasesInWeek)];
        string series = Dated(weekly, daysApart: 7);

        var reply = await Post("/growth", $$"""{ 'series': { {{series}} }, 'count': 2 }""");

        var rise = reply.At("segments/0");
        Assert.Equal(PeakWeek, rise.Number("endIndex"));
        Near.Equal(Math.Log(2) / DailyRise, rise.Number("doublingTime"));

        var fall = reply.At("segments/1");
        Near.Equal(Math.Log(2) / DailyFall, fall.Number("halvingTime"));
        Assert.Null(fall.At("doublingTime"));

        static double CasesInWeek(int week)
        {
            int daysRising = 7 * Math.Min(week, PeakWeek);
            int daysFalling = 7 * Math.Max(0, week - PeakWeek);
            return 100 * Math.Exp((DailyRise * daysRising) - (DailyFall * daysFalling));
        }
    }

    [Fact]
    public async Task The_interval_of_a_growth_rate_is_Students()
    {
        double[] logarithms = [0, 2, 1, 3];
        string series = Timed([.. logarithms.Select(Math.Exp)]);

        // The least-squares line through the logarithms, and Student's t at 97.5% on 2 degrees of freedom.
        const double Slope = 0.8;
        const double VarianceOfSlope = 0.18;
        const double StudentsT = 4.302653;

        var reply = await Post("/growth", $$"""{ 'series': { {{series}} } }""");

        Near.Equal(Slope, reply.Number("segments/0/growthRate"));
        Near.Equal(Slope + (StudentsT * Math.Sqrt(VarianceOfSlope)), reply.Number("segments/0/upper"));
    }

    [Fact]
    public async Task Brazil_grew_by_three_tenths_a_day_in_March_2020()
    {
        var reply = await RunExample("brazil-slowing");

        Near.Equal(0.302521003, reply.Number("segments/0/growthRate"));
    }
}
