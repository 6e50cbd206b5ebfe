using static SirService.Tests.Outbreaks;

namespace SirService.Tests;

public class ForecastTests
{
    private const string Known = "'population': 1e6, 'parameters': {'latentPeriod': 3, 'infectiousPeriod': 5}";

    [Fact]
    public async Task The_bands_cover_the_next_weeks_of_waves()
    {
        var (random, inside, middle) = (new Random(7), 0, 0);
        for (int trial = 0; trial < 50; trial++)
        {
            double phase = 6 * random.NextDouble();
            double[] weeks = Noisy(
                Enumerable.Range(0, 44).Select(week => 300 * Math.Exp(1.5 * Math.Sin(phase + (week / 5.0)))),
                30,
                random
            );
            var bands = (await Forecast(Dated(weeks[..40], 7)))["quantiles"];
            int Between(string low, string high) =>
                Enumerable
                    .Range(0, 4)
                    .Count(h =>
                        bands.Number($"{low}/{h}") <= weeks[40 + h] && weeks[40 + h] <= bands.Number($"{high}/{h}")
                    );
            (inside, middle) = (inside + Between("0.025", "0.975"), middle + Between("0.25", "0.75"));
        }

        Assert.InRange(inside, 176, 199);
        Assert.InRange(middle, 70, 130);
    }

    [Fact]
    public async Task The_fitted_simulation_has_the_outbreaks_Rt_and_carries_it_on()
    {
        double[] cases = Seir(98, _ => 1.5);
        var reply = await Forecast(Dated(cases[..70]));
        Near.Equal(1.5 * (1 - (cases[..70].Sum() / 1e6)), reply.Number("rt"), 0.01);
        Assert.Equal(("2024-03-17", "2024-04-13"), (reply.Text("dates/0"), reply.Text("dates/-1")));
        Assert.InRange(reply.Number("backtest/relativeScore"), 0, 0.7);

        var run = await Simulate(reply["simulation"].ToJsonString());
        Assert.Equal("2024-04-13", run.Text("dates/-1"));
        Near.Equal(cases[^1], run.Number("incidence/-1"), 0.05);
    }

    [Fact]
    public async Task Quiet_Sundays_stay_quiet_and_a_correction_does_no_harm()
    {
        double[] days =
        [
            .. Enumerable
                .Range(0, 84)
                .Select(day =>
                    day == 80 ? -300.0
                    : day % 7 == 0 ? 200
                    : 1000
                ),
        ];
        var reply = await Forecast(Dated(days));
        Near.Equal(200, reply.Number("quantiles/0.5/7"), 0.15);
        Near.Equal(1000, reply.Number("quantiles/0.5/8"), 0.15);
        Assert.Contains("negative-count", reply.Warnings());
    }

    [Fact]
    public async Task A_series_that_no_change_forecasts_better_says_so()
    {
        var reply = await Forecast(Dated([.. Enumerable.Range(0, 40).Select(week => week % 2 == 0 ? 100 : 900)], 7));
        Assert.True(reply.Number("backtest/relativeScore") > 1);
        Assert.Contains("no-better-than-no-change", reply.Warnings());
    }

    [Theory]
    [InlineData("0, 0, 1, 0, 0", "too-few-cases")]
    [InlineData("10, 30, 20", "short-series")]
    [InlineData("900, 1000, 1100, 1000, 900, 1000, 100, 4", "falls-too-fast")]
    public async Task What_the_model_cannot_follow_is_said(string weeks, string warning) =>
        Assert.Contains(warning, (await Forecast(Dated([.. weeks.Split(',').Select(int.Parse)], 7))).Warnings());

    [Theory]
    [InlineData("'series': {'times': [1, 2, 3], 'values': [1, 2, 3]}", "population", "")]
    [InlineData("'population': 2, 'series': {'times': [1, 2, 3], 'values': [1, 2, 3]}", "population", "above")]
    [InlineData("'population': 99, 'series': {'times': [1, 2, 5], 'values': [1, 2, 3]}", "series", "even")]
    [InlineData("'population': 99", "series", "upload")]
    public Task A_wrong_request_names_its_field(string request, string field, string mention) =>
        Refuses("/forecast", $"{{ {request} }}", field, mention);

    private static Task<JsonNode> Forecast(string series) =>
        Post("/forecast", $"{{ {Known}, 'series': {{ {series} }} }}");
}
