namespace SirService.Tests;

public class CompareTests
{
    private const string Baseline = """
        {
          'model': 'sir',
          'parameters': { 'r0': 3, 'infectiousPeriod': 10 },
          'initial': { 'S': 999, 'I': 1 },
          'interventions': [{ 'parameter': 'beta', 'multiply': 0.9, 'start': 300 }]
        }
        """;

    [Fact]
    public async Task Restrictions_lower_the_peak_in_Curitiba_by_the_closed_form()
    {
        const double Population = 1_752_000;
        const double FirstInfectious = 3965;
        double freePeak = Outbreaks.SirPeak(r0: 16.8, Population, FirstInfectious);
        double restrictedPeak = Outbreaks.SirPeak(r0: 7, Population, FirstInfectious);

        var reply = await RunExample("curitiba-restrictions");

        var difference = reply.At("scenarios/0/difference");
        Near.Equal(restrictedPeak - freePeak, difference.Number("peaks/I/value"));
        Assert.True(difference.Number("peaks/I/time") > 0);

        double sparedIfFree = reply.Number("baseline/summary/final/S");
        double sparedIfRestricted = reply.Number("scenarios/0/result/summary/final/S");
        Near.Equal(sparedIfRestricted - sparedIfFree, difference.Number("infectionsAverted"));
    }

    [Fact]
    public async Task A_scenario_starts_from_resolved_rates()
    {
        // The baseline resolves to a beta of 0.3 and a gamma of 0.1.
        const string Request = $$"""
            {
              'simulation': {{Baseline}},
              'scenarios': [
                { 'parameters': { 'gamma': 0.2 } },
                { 'parameters': { 'beta': 0.5 } },
                { 'parameters': { 'r0': 2, 'gamma': 0.2 } }
              ]
            }
            """;

        var reply = await Post("/compare", Request);

        Near.Series([1.5, 5, 2], reply.NumberOfEach("scenarios", "result/analysis/r0"));
    }

    [Fact]
    public async Task A_scenario_appends_its_lists()
    {
        const string Request = $$"""
            {
              'simulation': {{Baseline}},
              'scenarios': [
                { 'name': 'more', 'interventions': [{ 'name': 'added', 'parameter': 'beta', 'set': 0, 'start': 301 }] }
              ]
            }
            """;

        var reply = await Post("/compare", Request);

        var result = reply.At("scenarios/0/result");
        Assert.Equal(["intervention 1", "added"], result.TextOfEach("timeline", "name"));
        Near.Equal(3, result.Number("analysis/r0"));
    }

    [Fact]
    public async Task A_scenario_may_change_only_the_solver_and_keeps_the_step()
    {
        const string Request = """
            {
              'simulation': {
                'model': 'malthus',
                'parameters': { 'growthRate': 1 },
                'initial': { 'P': 1 },
                'time': { 'end': 1 },
                'solver': { 'method': 'rk4', 'step': 0.5 }
              },
              'scenarios': [{ 'name': 'Euler', 'solver': { 'method': 'euler' } }, { 'solver': { 'method': 'auto' } }]
            }
            """;
        const double AfterTwoEulerSteps = 1.5 * 1.5;

        var reply = await Post("/compare", Request);

        Near.Series([AfterTwoEulerSteps, Math.E], reply.NumberOfEach("scenarios", "result/series/P/1"));
        Assert.Null(reply.At("scenarios/0/difference/infectionsAverted"));
        Assert.StartsWith("In the scenario 'Euler'", reply.Text("warnings/0/message"));
    }

    [Fact]
    public async Task A_scenario_that_fails_is_named()
    {
        const string Request = """
            {
              'simulation': { 'model': 'malthus' },
              'scenarios': [{ 'name': 'wild', 'parameters': { 'growthRate': 10 } }]
            }
            """;

        var problem = await Post("/compare", Request, status: 422);

        Assert.Contains("scenario 'wild'", problem.Text("detail"));
    }

    [Theory]
    [InlineData("{ 'scenarios': [{}] }", "simulation", "Give the simulation")]
    [InlineData(
        "{ 'simulation': { 'model': 'sir', 'time': { 'step': -1 } }, 'scenarios': [{}] }",
        "simulation.time.step",
        "above 0"
    )]
    public Task A_fault_in_the_baseline_is_reported_at_its_field(string request, string field, string mention) =>
        Refuses("/compare", request, field, mention);

    [Theory]
    [InlineData("[]", "scenarios", "at least one")]
    [InlineData("[{ 'parameters': { 'betta': 1 } }]", "scenarios[0].parameters.betta", "nearest is 'beta'")]
    [InlineData(
        "[{}, { 'events': [{ 'time': 1, 'to': 'S' }] }]",
        "scenarios[1].events[0].amount",
        "amount or fraction"
    )]
    [InlineData("[{ 'solver': { 'step': 1 } }]", "scenarios[0].solver.step", "applies only")]
    public async Task A_fault_in_a_scenario_is_reported_at_its_field(string scenarios, string field, string mention)
    {
        string request = $$"""{ 'simulation': {{Baseline}}, 'scenarios': {{scenarios}} }""";

        await Refuses("/compare", request, field, mention);
    }
}
