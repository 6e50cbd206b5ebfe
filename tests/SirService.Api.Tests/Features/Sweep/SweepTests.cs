namespace SirService.Tests;

public class SweepTests
{
    private const string Sir =
        "'simulation': {'model': 'sir', 'parameters': {'r0': 2, 'infectiousPeriod': 5}, 'initial': {'S': 999990, 'I': 10}}";

    [Fact]
    public async Task The_last_axis_is_fastest_and_each_peak_is_the_closed_form()
    {
        var runs = (
            await Post(
                "/sweep",
                $"{{{Sir}, 'axes': [{{'parameter': 'r0', 'from': 2.1, 'to': 2.5, 'count': 5}}, {{'parameter': 'gamma', 'values': [0.1, 0.2, 0.5]}}]}}"
            )
        )["runs"]
            .AsArray();
        Assert.Equal(
            new[] { 2.1, 2.2, 2.3, 2.4, 2.5 }.SelectMany(r0 => new[] { (r0, 0.1), (r0, 0.2), (r0, 0.5) }),
            runs.Select(run => (run.Number("parameters/r0"), run.Number("parameters/recoveryRate")))
        );
        Assert.All(runs, run =>
            Near.Equal(
                1e6 - (1e6 / run.Number("r0") * (1 + Math.Log(run.Number("parameters/r0") * 0.99999))),
                run.Number("summary/peaks/I/value")
            )
        );
    }

    [Theory]
    [InlineData("gamma", 2)]
    [InlineData("beta", 4)]
    public async Task The_requests_r0_holds_unless_an_axis_replaces_it(string parameter, double r0) =>
        Near.Equal(
            r0,
            (await Post("/sweep", $"{{{Sir}, 'axes': [{{'parameter': '{parameter}', 'values': [0.8]}}]}}")).Number(
                "runs/0/r0"
            )
        );

    [Theory]
    [InlineData("auto")]
    [InlineData("rosenbrock")]
    [InlineData("rk4")]
    public async Task A_run_in_a_lane_equals_the_same_run_alone(string method)
    {
        string Simulation(double r0) =>
            $$"""
                {'model': 'seihrd', 'parameters': {'r0': {{r0}}}, 'time': {'end': 150}, 'solver': {'method': '{{method}}'},
                 'groups': {'names': ['a', 'b', 'c'], 'population': [6e5, 12e5, 2e5], 'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]], 'initial': {'I': [0, 10, 0]} },
                 'interventions': [{'parameter': 'r0', 'set': 0.8, 'when': 'H > 300', 'until': 'H < 200'}, {'parameter': 'beta', 'multiply': 0.5, 'start': 20.5, 'groups': ['c']}],
                 'events': [{'time': 10, 'from': 'S', 'to': 'R', 'amount': 9000, 'every': 7}]}
                """;
        foreach (
            var run in (
                await Post(
                    "/sweep",
                    $"{{'simulation': {Simulation(2)}, 'axes': [{{'parameter': 'r0', 'from': 1.5, 'to': 4, 'count': 11}}]}}"
                )
            )["runs"]
                .AsArray()
        )
        {
            var alone = await Simulate(Simulation(run.Number("parameters/r0")));
            foreach (string path in new[] { "summary/peaks/H/value", "summary/final/D", "summary/totalInfections" })
                Near.Equal(alone.Number(path), run.Number(path), 1e-6, 2e-3);
        }
    }

    [Fact]
    public async Task A_run_that_fails_keeps_its_place_and_spares_its_neighbours()
    {
        var reply = await Post(
            "/sweep",
            "{'simulation': {'model': 'malthus', 'initial': {'P': 1}, 'time': {'end': 100}}, 'axes': [{'parameter': 'growthRate', 'values': [0.1, 10, 0.2]}]}"
        );
        Assert.Equal(1, reply.Number("failed"));
        Assert.Equal(["members-failed"], reply.Warnings());
        Assert.Contains("blows up", reply.Text("runs/1/error"));
        Near.Equal(Math.Exp(20), reply.Number("runs/2/summary/final/P"));
        await OpenApiTests.AssertConforms(reply, "/sweep", "post", "200");
    }

    [Theory]
    [InlineData(
        "{'parameter': 'r0', 'values': [2]}, {'parameter': 'beta', 'values': [2]}",
        "axes[1].parameter",
        "both set"
    )]
    [InlineData("{'parameter': 'r0', 'from': 1, 'to': 2}", "axes[0].count", "from, to and count")]
    [InlineData("{'parameter': 'gamma', 'values': [1, -1]}", "axes[0].values[1]", "at least 0")]
    [InlineData(
        "{'parameter': 'r0', 'from': 1, 'to': 2, 'count': 1000}, {'parameter': 'gamma', 'from': 1, 'to': 2, 'count': 101}",
        "axes",
        "limit is 100000"
    )]
    public Task A_fault_is_reported_at_its_field(string axes, string field, string mention) =>
        Refuses("/sweep", $"{{{Sir}, 'axes': [{axes}]}}", field, mention);

    [Fact]
    public async Task Values_between_the_largest_numbers_do_not_overflow() =>
        Near.Equal(
            1.2e308,
            (
                await Post(
                    "/sweep",
                    "{'simulation': {'definition': {'compartments': ['x'], 'parameters': {'a': 1}, 'initial': {'x': 1}, 'equations': {'x': '0'}}}, 'axes': [{'parameter': 'a', 'from': 0, 'to': 1.6e308, 'count': 5}]}"
                )
            ).Number("runs/3/parameters/a")
        );

    [Theory]
    [InlineData(-1, 1, 3)]
    [InlineData(7, -3, 11)]
    [InlineData(-3, 7, 11)]
    public Task A_reciprocal_cannot_pass_through_0(int from, int to, int count) =>
        Refuses(
            "/sweep",
            $$"""
            {'simulation': {'definition': {'compartments': ['x'], 'parameters': {'a': 1}, 'parameterInfo': {'a': {'reciprocal': 'p'} }, 'initial': {'x': 1}, 'equations': {'x': '0'} } },
             'axes': [{'parameter': 'p', 'from': {{from}}, 'to': {{to}}, 'count': {{count}} }]}
            """,
            "axes[0].to",
            "it is 0"
        );
}
