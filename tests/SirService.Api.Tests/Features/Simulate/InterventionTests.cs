using CsCheck;

namespace SirService.Tests;

public class InterventionTests
{
    private const string Sir =
        "'model': 'sir', 'parameters': {'beta': 0.3, 'gamma': 0.1}, 'initial': {'S': 999990, 'I': 10}";

    // With S held by a huge population, I grows by exactly exp(integral of beta - gamma).
    private const string Linear =
        "'model': 'sir', 'parameters': {'beta': 0.3, 'gamma': 0.1}, 'initial': {'S': 1e30, 'I': 1}";

    private static readonly Gen<(double, double)> Windows = Gen.Select(
        Seeded.Between(0, 90),
        Seeded.LogBetween(0.1, 60)
    );

    private static double[] Timeline(JsonNode reply) =>
        [.. reply["timeline"].AsArray().SelectMany(period => new[] { period.Number("start"), period.Number("end") })];

    [Theory]
    [InlineData("{'parameter': 'beta', 'multiply': 0, 'start': 30, 'end': 30.5}", -0.15)]
    [InlineData(
        "{'parameter': 'beta', 'multiply': 0.5, 'end': 20}, {'parameter': 'beta', 'multiply': 0.5, 'start': 10, 'end': 30}",
        -5.25
    )]
    [InlineData(
        "{'parameter': 'beta', 'multiply': 0.5}, {'parameter': 'beta', 'set': 0.8}, {'parameter': 'beta', 'set': 0.4}",
        -5
    )]
    [InlineData("{'parameter': 'infectiousPeriod', 'multiply': 0.5, 'start': 40}", -1)]
    [InlineData("{'parameter': 'r0', 'set': 1, 'start': 40}", -2)]
    [InlineData("{'parameter': 'r0', 'multiply': 0.5, 'start': 40}", -1.5)]
    [InlineData("{'parameter': 'beta', 'set': 0, 'when': 't >= 20', 'until': 't > 22.5'}", -0.75)]
    [InlineData("{'parameter': 'beta', 'set': 0, 'until': 'I < exp(-1)'}", -3)]
    [InlineData("{'parameter': 'beta', 'set': 0, 'when': 'I > 2', 'start': 45}", -1.5)]
    public async Task Growth_changes_by_exactly_what_was_in_force(string interventions, double change)
    {
        var reply = await Simulate(
            $"{{{Linear}, 'time': {{'end': 50, 'step': 10}}, 'interventions': [{interventions}]}}"
        );
        Near.Equal(Math.Exp(10 + change), reply.Number("series/I/-1"));
    }

    [Theory]
    [InlineData(170)]
    [InlineData(9000)]
    public async Task A_wave_grows_back_from_a_trough_however_deep(int pause)
    {
        var reply = await Simulate(
            $"{{{Linear}, 'time': {{'end': {(1.5 * pause) + 10}, 'step': 500}}, 'interventions': [{{'parameter': 'beta', 'set': 0, 'end': {pause}}}]}}"
        );
        Near.Equal(Math.Exp(2), reply.Number("series/I/-1"));
    }

    [Fact]
    public async Task A_trigger_switches_at_the_exact_crossings_again_and_again()
    {
        var reply = await Simulate(
            $"{{{Linear}, 'time': {{'end': 50, 'step': 50}}, 'interventions': [{{'parameter': 'beta', 'set': 0, 'when': 'I > exp(2)', 'until': 'I < exp(1)'}}]}}"
        );
        Near.Series([10, 20, 25, 35, 40, 50], Timeline(reply), 0);
        Near.Equal(10, reply.Number("summary/peaks/I/time"));
    }

    [Fact]
    public async Task A_trigger_that_holds_at_the_start_is_on()
    {
        var reply = await Simulate(
            $"{{{Sir}, 'interventions': [{{'parameter': 'beta', 'multiply': 0.5, 'when': 'I > 5'}}]}}"
        );
        Assert.Equal([0, 365], Timeline(reply));
        Near.Equal(1.5 * 0.99999, reply.Number("rt/0"));
        Near.Equal(3, reply.Number("analysis/r0"));
    }

    [Theory]
    [InlineData(-1e-6, 1)]
    [InlineData(1e-6, 0)]
    public async Task A_peak_that_barely_passes_a_threshold_trips_it(double offset, int periods)
    {
        double peak = 1e6 - (1e6 / 3 * (1 + Math.Log(3 * 0.99999)));
        var reply = await Simulate(
            $"{{{Sir}, 'interventions': [{{'parameter': 'beta', 'multiply': 1, 'when': 'I > {peak * (1 + offset)}'}}]}}"
        );
        Assert.Equal(periods, reply["timeline"].AsArray().Count);
    }

    [Fact]
    public async Task A_trigger_that_chatters_is_refused_by_name()
    {
        var problem = await Post(
            "/simulate",
            $"{{{Sir}, 'interventions': [{{'name': 'flag', 'parameter': 'beta', 'set': 0, 'when': 'I > 100', 'until': 'I < 100'}}]}}",
            422
        );
        Assert.Contains("'flag' chatters", problem.Text("detail"));
    }

    [Fact]
    public async Task Factors_that_together_leave_the_range_are_refused() =>
        Assert.Equal(
            "out-of-range",
            (
                await Post(
                    "/simulate",
                    "{'model': 'seihrd', 'interventions': [{'parameter': 'hospitalFatality', 'multiply': 3}, {'parameter': 'hospitalFatality', 'multiply': 3, 'start': 9}]}",
                    422
                )
            ).Text("cause")
        );

    [Fact]
    public async Task A_measure_covers_its_first_and_last_day_across_a_leap_day()
    {
        var reply = await Simulate(
            $$"""
            {{{Sir}}, 'time': {'startDate': '2020-02-01', 'endDate': '2020-03-10'},
             'interventions': [{'parameter': 'beta', 'set': 0, 'startDate': '2020-02-28', 'endDate': '2020-03-01'}],
             'events': [{'date': '2020-03-05', 'from': 'S', 'to': 'R', 'fraction': 1}]}
            """
        );
        string[] dates = [.. reply["dates"].AsArray().GetValues<string>()];
        Assert.Equal(
            ["02-01", "02-28", "02-29", "03-01", "03-06", "03-07", "03-08", "03-09", "03-10"],
            dates.Where((_, i) => reply.Number($"incidence/{i}") == 0).Select(date => date[5..])
        );
        Assert.Equal("2020-03-05", dates[Array.IndexOf(reply.Numbers("series/S"), 0)]);
        Assert.Equal(
            ("2020-02-28", "2020-03-01"),
            (reply.Text("timeline/0/startDate"), reply.Text("timeline/0/endDate"))
        );
    }

    [Fact]
    public async Task Doses_are_counts_and_stop_when_nobody_is_left()
    {
        var reply = await Simulate(
            "{'model': 'sir', 'initial': {'S': 100}, 'time': {'end': 0.5, 'step': 0.1}, 'events': [{'time': 0, 'from': 'S', 'to': 'R', 'amount': 30, 'every': 0.1}]}"
        );
        Assert.Equal([70, 40, 10, 0, 0, 0], reply.Numbers("series/S"));
        Assert.Equal(100, reply.Number("summary/final/R"));
    }

    [Fact]
    public async Task Euler_splits_its_step_at_a_change_and_keeps_its_grid()
    {
        var reply = await Simulate(
            """
            {'model': 'malthus', 'parameters': {'growthRate': 1}, 'initial': {'P': 1}, 'time': {'end': 2}, 'solver': {'method': 'euler'},
             'interventions': [{'parameter': 'growthRate', 'set': 2, 'start': 0.25}]}
            """
        );
        Assert.Equal([1, 1.25 * 2.5, 1.25 * 2.5 * 3], reply.Numbers("series/P"));
    }

    [Theory]
    [InlineData("'interventions': [{'parameter': 'beta', 'set': 0, 'start': 400}]")]
    [InlineData("'events': [{'time': -3, 'to': 'I', 'amount': 1}]")]
    public async Task What_lies_outside_the_run_warns(string policy) =>
        Assert.Equal(["outside-run"], (await Simulate($"{{{Sir}, {policy}}}")).Warnings());

    [Fact]
    public async Task A_factor_of_one_changes_nothing()
    {
        var plain = await Simulate($"{{{Sir}}}");
        foreach (var (start, length) in Windows.Cases(15))
        {
            var reply = await Simulate(
                $$"""
                {{{Sir}}, 'interventions': [{'parameter': 'beta', 'multiply': 1, 'start': {{start}}, 'end': {{start
                    + length}}},
                  {'parameter': 'gamma', 'multiply': 1, 'when': 'I > {{1000 * start}}', 'until': 'I < {{start}}'}]}
                """
            );
            Near.Series(plain.Numbers("series/I"), reply.Numbers("series/I"), 1e6);
            Near.Series(plain.Numbers("incidence"), reply.Numbers("incidence"), 1e6);
        }
    }

    [Fact]
    public async Task The_output_step_does_not_change_the_values()
    {
        foreach (
            var ((start, length), solver) in Gen.Select(
                    Windows,
                    Seeded.Pick("'method': 'auto'", "'method': 'rosenbrock'", "'method': 'rk4', 'step': 0.7")
                )
                .Cases(15)
        )
        {
            Task<JsonNode> Run(double step) =>
                Simulate(
                    $$"""
                    {{{Sir}}, 'time': {'end': 200, 'step': {{step}}}, 'solver': {{{solver}}}, 'events': [{'time': {{length}}, 'from': 'S', 'to': 'R', 'amount': 900, 'every': 3}],
                     'interventions': [{'parameter': 'beta', 'multiply': 0.4, 'start': {{start}}, 'end': {{start
                        + length}}},
                       {'parameter': 'beta', 'multiply': 0.2, 'when': 'I > 20000', 'until': 'I < 9000'}]}
                    """
                );
            var (fine, coarse) = (await Run(0.5), await Run(10));
            Near.Series(fine.Numbers("series/I").Where((_, i) => i % 20 == 0), coarse.Numbers("series/I"), 1e6);
            Near.Series(
                fine.Numbers("incidence")[1..].Chunk(20).Select(part => part.Sum()),
                coarse.Numbers("incidence")[1..],
                1e6
            );
            Near.Series(Timeline(fine), Timeline(coarse), 0);
            Near.Equal(fine.Number("summary/peaks/I/value"), coarse.Number("summary/peaks/I/value"));
        }
    }

    [Theory]
    [InlineData("'interventions': [{'set': 1}]", "interventions[0].parameter", "Name the parameter")]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 1, 'multiply': 1}]",
        "interventions[0].multiply",
        "not both"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'multiply': -0.4}]",
        "interventions[0].multiply",
        "cut of 40%"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 0, 'start': 9, 'end': 9}]",
        "interventions[0].end",
        "after it starts"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 0, 'startDate': '2020-03-01'}]",
        "interventions[0].startDate",
        "time.startDate"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 0, 'when': 'I'}]",
        "interventions[0].when",
        "a condition"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 0, 'when': 'I == 100'}]",
        "interventions[0].when",
        "Compare with"
    )]
    [InlineData(
        "'interventions': [{'parameter': 'beta', 'set': 0, 'groups': ['old']}]",
        "interventions[0].groups",
        "no groups"
    )]
    [InlineData("'events': [{'time': 1, 'to': 'S', 'fraction': 0.5}]", "events[0].fraction", "share of from")]
    [InlineData("'events': [{'time': 1, 'from': 'S', 'fraction': 30}]", "events[0].fraction", "0 to 1")]
    [InlineData("'events': [{'time': 1, 'from': 'S', 'amount': 1, 'count': 3}]", "events[0].count", "Give every")]
    [InlineData("'events': [{'time': 1, 'from': 'S', 'amount': 1, 'every': 1e-9}]", "events", "limit of 100000")]
    public Task A_fault_is_reported_at_its_field(string policy, string field, string mention) =>
        Refuses("/simulate", $"{{{Sir}, {policy}}}", field, mention);
}
