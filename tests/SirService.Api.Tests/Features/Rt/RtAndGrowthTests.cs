using static SirService.Tests.Outbreaks;

namespace SirService.Tests;

public class RtAndGrowthTests
{
    [Theory]
    [InlineData("{'mean': 2.6, 'sd': 1.5}", 0, 1.73579766, 1.02874370, 2.62478131)]
    [InlineData("{'mean': 2.6, 'sd': 1.5}", 24, 0.99753519, 0.32389696, 2.04326903)]
    [InlineData(
        "{'probabilities': [0, 0.233, 0.359, 0.198, 0.103, 0.053, 0.027, 0.014, 0.007, 0.003, 0.002, 0.001]}",
        12,
        0.93693190,
        0.72610935,
        1.17421595
    )]
    public async Task Rt_agrees_with_EpiEstim_on_the_school_influenza(
        string serialInterval,
        int index,
        double mean,
        double lower,
        double upper
    )
    {
        var request = ExampleRequest("school-influenza-rt");
        request["serialInterval"] = Parse(serialInterval);
        var window = (await Post("/rt", request.ToJsonString())).At($"windows/{index}");
        Assert.Equal((index + 1, index + 7), ((int)window["startIndex"], (int)window["endIndex"]));
        Near.Series([mean, lower, upper], [window.Number("mean"), window.Number("lower"), window.Number("upper")], 0);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public async Task Rt_of_steady_growth_follows_Euler_and_Lotka(int days)
    {
        double[] totals =
        [
            .. Enumerable
                .Range(0, 84)
                .Select(day => 1e4 * Math.Exp(0.05 * day))
                .Chunk(days)
                .Select(chunk => chunk.Sum()),
        ];
        var reply = await Post(
            "/rt",
            $"{{'series': {{ {Dated(totals, days)} }}, 'serialInterval': {{'probabilities': [0, 0, 0, 0.5, 0, 0.5]}} }}"
        );
        Near.Equal(2 / (Math.Exp(-0.15) + Math.Exp(-0.25)), reply.Number("windows/-1/mean"), 1e-3);
    }

    [Fact]
    public async Task Windows_without_cases_are_flagged()
    {
        var reply = await Post(
            "/rt",
            $"{{'series': {{ {Timed([.. Enumerable.Repeat(50, 15), .. new int[15]])} }}, 'serialInterval': {{'probabilities': [0, 1]}} }}"
        );
        Assert.True((bool)reply.At("windows/5/informative"));
        Assert.False((bool)reply.At("windows/-1/informative"));
        Assert.Null(reply.At("windows/-1/mean"));
        Assert.Equal(["uninformative-windows"], reply.Warnings());
    }

    [Fact]
    public Task A_serial_interval_must_start_at_lag_zero() =>
        Refuses(
            "/rt",
            $"{{'series': {{ {Timed(new int[9])} }}, 'serialInterval': {{'probabilities': [0.5, 0.5]}} }}",
            "serialInterval.probabilities",
            "lag 0"
        );

    [Fact]
    public async Task Growth_finds_the_break_and_is_per_day()
    {
        double[] weekly =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(week => 100 * Math.Exp(7 * ((0.1 * Math.Min(week, 8)) - (0.05 * Math.Max(0, week - 8))))),
        ];
        var segments = (await Post("/growth", $"{{'series': {{ {Dated(weekly, 7)} }}, 'count': 2}}"))["segments"];
        Assert.Equal(8, segments.Number("0/endIndex"));
        Near.Equal(Math.Log(2) / 0.1, segments.Number("0/doublingTime"));
        Near.Equal(Math.Log(2) / 0.05, segments.Number("1/halvingTime"));
        Assert.Null(segments.At("1/doublingTime"));
    }

    [Fact]
    public async Task The_interval_of_a_growth_rate_is_Students()
    {
        // The logarithms 0, 2, 1, 3 have slope 0.8 with variance 0.18, and t on 2 degrees is 4.302653.
        var segment = (
            await Post("/growth", $"{{'series': {{ {Timed([1, Math.Exp(2), Math.E, Math.Exp(3)])} }} }}")
        ).At("segments/0");
        Near.Equal(0.8, segment.Number("growthRate"));
        Near.Equal(0.8 + (4.302653 * Math.Sqrt(0.18)), segment.Number("upper"));
    }

    [Fact]
    public async Task Brazil_grew_by_three_tenths_a_day_in_March_2020() =>
        Near.Equal(0.302521003, (await RunExample("brazil-slowing")).Number("segments/0/growthRate"));
}
