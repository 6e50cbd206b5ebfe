namespace SirService.Tests;

public class CompareTests
{
    private const string Baseline =
        "'simulation': {'model': 'sir', 'parameters': {'r0': 3, 'infectiousPeriod': 10}, 'initial': {'S': 999, 'I': 1}, 'interventions': [{'parameter': 'beta', 'multiply': 0.9, 'start': 300}]}";

    [Fact]
    public async Task Restrictions_lower_the_peak_in_Curitiba_by_the_closed_form()
    {
        static double Peak(double r0) => 1752000 - (1752000 / r0 * (1 + Math.Log(r0 * (1752000 - 3965) / 1752000)));

        var reply = await RunExample("curitiba-restrictions");
        Near.Equal(Peak(7) - Peak(16.8), reply.Number("scenarios/0/difference/peaks/I/value"));
        Near.Equal(
            reply.Number("scenarios/0/result/summary/final/S") - reply.Number("baseline/summary/final/S"),
            reply.Number("scenarios/0/difference/infectionsAverted")
        );
        Assert.True(reply.Number("scenarios/0/difference/peaks/I/time") > 0);
    }

    [Fact]
    public async Task A_scenario_starts_from_resolved_rates_and_appends_its_lists()
    {
        var reply = await Post(
            "/compare",
            $$"""
            {{{Baseline}}, 'scenarios': [{'parameters': {'gamma': 0.2} }, {'parameters': {'beta': 0.5} }, {'parameters': {'r0': 2, 'gamma': 0.2} },
              {'name': 'more', 'interventions': [{'name': 'added', 'parameter': 'beta', 'set': 0, 'start': 301}]}]}
            """
        );
        Near.Series(
            [1.5, 5, 2, 3],
            reply["scenarios"].AsArray().Select(scenario => scenario.Number("result/analysis/r0")),
            0
        );
        Assert.Equal(
            ["intervention 1", "added"],
            reply.At("scenarios/3/result/timeline").AsArray().Select(period => period.Text("name"))
        );
    }

    [Fact]
    public async Task A_scenario_may_change_only_the_solver_and_keeps_the_step()
    {
        var reply = await Post(
            "/compare",
            """
            {'simulation': {'model': 'malthus', 'parameters': {'growthRate': 1}, 'initial': {'P': 1}, 'time': {'end': 1}, 'solver': {'method': 'rk4', 'step': 0.5}},
             'scenarios': [{'name': 'Euler', 'solver': {'method': 'euler'}}, {'solver': {'method': 'auto'}}]}
            """
        );
        Near.Series(
            [2.25, Math.E],
            reply["scenarios"].AsArray().Select(scenario => scenario.Number("result/series/P/1")),
            0
        );
        Assert.Null(reply.At("scenarios/0/difference/infectionsAverted"));
        Assert.StartsWith("In the scenario 'Euler'", reply.Text("warnings/0/message"));
    }

    [Fact]
    public async Task A_scenario_that_fails_is_named() =>
        Assert.Contains(
            "scenario 'wild'",
            (
                await Post(
                    "/compare",
                    "{'simulation': {'model': 'malthus'}, 'scenarios': [{'name': 'wild', 'parameters': {'growthRate': 10}}]}",
                    422
                )
            ).Text("detail")
        );

    [Theory]
    [InlineData("'scenarios': [{}]", "simulation", "Give the simulation")]
    [InlineData(
        "'simulation': {'model': 'sir', 'time': {'step': -1}}, 'scenarios': [{}]",
        "simulation.time.step",
        "above 0"
    )]
    [InlineData($"{Baseline}, 'scenarios': []", "scenarios", "at least one")]
    [InlineData(
        $"{Baseline}, 'scenarios': [{{'parameters': {{'betta': 1}}}}]",
        "scenarios[0].parameters.betta",
        "nearest is 'beta'"
    )]
    [InlineData(
        $"{Baseline}, 'scenarios': [{{}}, {{'events': [{{'time': 1, 'to': 'S'}}]}}]",
        "scenarios[1].events[0].amount",
        "amount or fraction"
    )]
    [InlineData($"{Baseline}, 'scenarios': [{{'solver': {{'step': 1}}}}]", "scenarios[0].solver.step", "applies only")]
    public Task A_fault_is_reported_at_its_field(string request, string field, string mention) =>
        Refuses("/compare", $"{{{request}}}", field, mention);
}
