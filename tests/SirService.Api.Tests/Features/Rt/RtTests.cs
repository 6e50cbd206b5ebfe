using static SirService.Tests.RequestParts;

namespace SirService.Tests;

public class RtTests
{
    [Theory]
    [InlineData("{ 'mean': 2.6, 'sd': 1.5 }", 0, 1.73579766, 1.02874370, 2.62478131)]
    [InlineData("{ 'mean': 2.6, 'sd': 1.5 }", 24, 0.99753519, 0.32389696, 2.04326903)]
    [InlineData(
        "{ 'probabilities': [0, 0.233, 0.359, 0.198, 0.103, 0.053, 0.027, 0.014, 0.007, 0.003, 0.002, 0.001] }",
        12,
        0.93693190,
        0.72610935,
        1.17421595
    )]
    public async Task Rt_agrees_with_EpiEstim_on_the_school_influenza(
        string serialInterval,
        int windowIndex,
        double mean,
        double lower,
        double upper
    )
    {
        var request = ExampleRequest("school-influenza-rt");
        request["serialInterval"] = Parse(serialInterval);

        var reply = await Post("/rt", request.ToJsonString());

        var window = reply.At($"windows/{windowIndex}");
        Assert.Equal(windowIndex + 1, (int)window["startIndex"]);
        Assert.Equal(windowIndex + 7, (int)window["endIndex"]);
        Near.Equal(mean, window.Number("mean"));
        Near.Equal(lower, window.Number("lower"));
        Near.Equal(upper, window.Number("upper"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public async Task Rt_of_steady_growth_follows_Euler_and_Lotka(int daysInPeriod)
    {
        const double GrowthRate = 0.05;
        var dailyCases = Enumerable.Range(0, 84).Select(day => 1e4 * Math.Exp(GrowthRate * day));
        string series = Dated(Outbreaks.Totals(dailyCases, daysInPeriod), daysInPeriod);
        string request = Request(series, probabilitiesByLag: [0, 0, 0, 0.5, 0, 0.5]);

        // 1 / Rt is the mean of exp(-rate * lag), and the lag is 3 or 5 days.
        double expected = 2 / (Math.Exp(-GrowthRate * 3) + Math.Exp(-GrowthRate * 5));

        var reply = await Post("/rt", request);

        Near.Equal(expected, reply.Number("windows/-1/mean"), relative: 1e-3);
    }

    [Fact]
    public async Task Windows_without_cases_are_flagged()
    {
        int[] cases = [.. Enumerable.Repeat(50, count: 15), .. Enumerable.Repeat(0, count: 15)];
        string request = Request(Timed(cases), probabilitiesByLag: [0, 1]);

        var reply = await Post("/rt", request);

        Assert.True(reply.Flag("windows/5/informative"));
        Assert.False(reply.Flag("windows/-1/informative"));
        Assert.Null(reply.At("windows/-1/mean"));
        Assert.Equal(["uninformative-windows"], reply.Warnings());
    }

    [Fact]
    public async Task A_serial_interval_must_start_at_lag_zero()
    {
        string request = Request(Timed(new int[9]), probabilitiesByLag: [0.5, 0.5]);

        await Refuses("/rt", request, field: "serialInterval.probabilities", mention: "lag 0");
    }

    private static string Request(string series, double[] probabilitiesByLag) =>
        $$"""{ 'series': { {{series}} }, 'serialInterval': { 'probabilities': {{List(probabilitiesByLag)}} } }""";
}
