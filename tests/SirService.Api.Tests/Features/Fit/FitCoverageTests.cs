using Xunit.Abstractions;
using static SirService.Tests.Outbreaks;
using static SirService.Tests.RequestParts;
using static SirService.Tests.SeirFit;

namespace SirService.Tests;

/// <summary>On noisy counts, intervals hold the truth about as often as they claim to.</summary>
public class FitCoverageTests(ITestOutputHelper output)
{
    [Fact]
    public async Task The_intervals_cover_the_truth_in_200_outbreaks()
    {
        const double TrueFirstCases = 20;
        var random = new Random(2020);
        int coveringR0 = 0;
        int coveringFirstCases = 0;

        for (int outbreak = 0; outbreak < 200; outbreak++)
        {
            double r0 = 1.6 + (1.6 * random.NextDouble());
            double size = 5 + (25 * random.NextDouble());
            double[] weeklyMeans = Totals(Seir(days: 140, _ => r0), periodLength: 7);
            double[] weekly = Noisy(weeklyMeans, size, random);
            var fit = new SeirFit(Timed(weekly, daysApart: 7)) { Estimate = [R0, FirstCases] };

            var reply = await fit.Run();

            if (Covers(reply.At("estimates/r0"), r0))
                coveringR0++;
            if (Covers(reply.At("estimates/I"), TrueFirstCases))
                coveringFirstCases++;
        }

        // Of 95% intervals, 190 are expected to.
        output.WriteLine($"Of 200 intervals, {coveringR0} cover R0 and {coveringFirstCases} the initial cases.");
        Assert.InRange(coveringR0, 180, 198);
        Assert.InRange(coveringFirstCases, 180, 198);
    }

    [Fact]
    public async Task Prediction_quantiles_cover_what_comes_next()
    {
        const int KnownDays = 70;
        double[] counts = Noisy(SteadyCases, size: 20, new Random(1));
        var fit = new SeirFit(Timed(counts[..KnownDays])) { Estimate = [R0, FirstCases], Option = "'horizon': 50" };

        var reply = await fit.Run();

        // 95% of the 50 days to come are expected in the wide band, and half of all 120 in the middle.
        var quantiles = reply.At("fitted/0/quantiles");
        int futureDaysInWideBand = Bands.CountInside(quantiles, "0.025", "0.975", counts, first: KnownDays);
        int daysInMiddleHalf = Bands.CountInside(quantiles, "0.25", "0.75", counts);
        Assert.InRange(futureDaysInWideBand, 44, 50);
        Assert.InRange(daysInMiddleHalf, 45, 78);
    }

    private static bool Covers(JsonNode estimate, double truth) =>
        estimate.Number("lower") <= truth && truth <= estimate.Number("upper");
}
