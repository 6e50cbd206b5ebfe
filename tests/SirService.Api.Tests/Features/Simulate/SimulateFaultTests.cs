namespace SirService.Tests;

/// <summary>Each fault of a request is reported at its field, in words that say how to mend it.</summary>
public class SimulateFaultTests
{
    [Theory]
    [InlineData("{}", "lotka-volterra")]
    [InlineData("{ 'model': 'sier' }", "nearest is 'seir'")]
    public Task A_missing_or_unknown_model_is_refused(string request, string mention) =>
        Refuses("/simulate", request, field: "model", mention);

    [Theory]
    [InlineData("sir", "{ 'alpha': 1 }", "parameters.alpha", "Brazilian")]
    [InlineData("sir", "{ 'r0': 2, 'beta': 1 }", "parameters.beta", "'r0' and 'beta' both set transmissionRate")]
    [InlineData("sir", "{ 'r0': 2, 'gamma': 0 }", "parameters.r0", "No transmissionRate gives")]
    [InlineData("sir", "{ 'infectiousPeriod': 0 }", "parameters.infectiousPeriod", "above 0")]
    [InlineData("sird", "{ 'infectiousPeriod': 5 }", "parameters.infectiousPeriod", "no parameter")]
    [InlineData("seihrd", "{ 'hospitalFatality': 15 }", "parameters.hospitalFatality", "at most 1")]
    public async Task Wrong_parameters_are_refused(string model, string parameters, string field, string mention)
    {
        string request = $$"""{ 'model': '{{model}}', 'parameters': {{parameters}} }""";

        await Refuses("/simulate", request, field, mention);
    }

    [Theory]
    [InlineData("'initial': { 'Infectd': 1 }", "initial.Infectd", "S, I, R")]
    [InlineData("'initial': { 'I': -1 }", "initial.I", "below 0")]
    [InlineData("'population': 100, 'initial': { 'I': 200 }", "population", "already hold 200")]
    [InlineData("'population': 100, 'initial': { 'S': 100, 'I': 1 }", "population", "add up to 101")]
    public Task A_wrong_initial_state_is_refused(string fields, string field, string mention) =>
        RefusesSirWith(fields, field, mention);

    [Theory]
    [InlineData("{ 'start': 400 }", "time.end", "after the start")]
    [InlineData("{ 'end': 5e-324 }", "time.end", "too close")]
    [InlineData("{ 'end': 200000 }", "time.step", "limit is 200000")]
    [InlineData("{ 'endDate': '2020-03-12' }", "time.endDate", "time.startDate")]
    [InlineData("{ 'startDate': '9999-12-01' }", "time.end", "9999")]
    public Task A_wrong_time_is_refused(string time, string field, string mention) =>
        RefusesSirWith($"'time': {time}", field, mention);

    [Theory]
    [InlineData("{ 'method': 'rk45' }", "solver.method", "nearest is 'rk4'")]
    [InlineData("{ 'method': 'rk4', 'step': 1e-10 }", "solver.step", "limit is 100000000")]
    [InlineData("{ 'method': 'euler', 'relativeTolerance': 1e-6 }", "solver.relativeTolerance", "only to the adaptive")]
    [InlineData("{ 'step': 0.1 }", "solver.step", "time.step")]
    [InlineData("{ 'seed': 1 }", "solver.seed", "random")]
    public Task A_wrong_solver_is_refused(string solver, string field, string mention) =>
        RefusesSirWith($"'solver': {solver}", field, mention);

    [Theory]
    [InlineData("{ 'precision': 18 }", "output.precision", "1 to 17")]
    [InlineData("{ 'flows': ['infections'] }", "output.flows[0]", "nearest is 'infection'")]
    public Task A_wrong_output_is_refused(string output, string field, string mention) =>
        RefusesSirWith($"'output': {output}", field, mention);

    [Theory]
    [InlineData("'equations': { 'y': '-decay * y' }", "definition.equations.y", "position 2: There is no name 'decay'")]
    [InlineData("'equations': { 'y': 'a' }, 'derived': { 'a': 'b', 'b': 'a' }", "definition.derived.a", "a → b → a")]
    [InlineData("'flows': [{ 'from': 'z', 'rate': 'y' }]", "definition.flows[0].from", "no compartment 'z'")]
    [InlineData("'equations': {}, 'parameters': { 'y': 1 }", "definition.parameters.y", "declared twice")]
    public async Task A_wrong_definition_is_refused(string dynamics, string field, string mention)
    {
        string request = $$"""{ 'definition': { 'compartments': ['y'], 'initial': { 'y': 1 }, {{dynamics}} } }""";

        await Refuses("/simulate", request, field, mention);
    }

    [Fact]
    public async Task A_definition_without_dynamics_is_refused()
    {
        const string Request = "{ 'definition': { 'compartments': ['y'], 'initial': { 'y': 1 } } }";

        await Refuses("/simulate", Request, field: "definition.flows", mention: "flows or equations");
    }

    [Theory]
    [InlineData("{ 'set': 1 }", "parameter", "Name the parameter")]
    [InlineData("{ 'parameter': 'beta', 'set': 1, 'multiply': 1 }", "multiply", "not both")]
    [InlineData("{ 'parameter': 'beta', 'multiply': -0.4 }", "multiply", "cut of 40%")]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'start': 9, 'end': 9 }", "end", "after it starts")]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'startDate': '2020-03-01' }", "startDate", "time.startDate")]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'when': 'I' }", "when", "a condition")]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'when': 'I == 100' }", "when", "Compare with")]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'groups': ['old'] }", "groups", "no groups")]
    public Task A_wrong_intervention_is_refused(string intervention, string field, string mention) =>
        RefusesSirWith($"'interventions': [{intervention}]", $"interventions[0].{field}", mention);

    [Theory]
    [InlineData("{ 'time': 1, 'to': 'S', 'fraction': 0.5 }", "events[0].fraction", "share of from")]
    [InlineData("{ 'time': 1, 'from': 'S', 'fraction': 30 }", "events[0].fraction", "0 to 1")]
    [InlineData("{ 'time': 1, 'from': 'S', 'amount': 1, 'count': 3 }", "events[0].count", "Give every")]
    [InlineData("{ 'time': 1, 'from': 'S', 'amount': 1, 'every': 1e-9 }", "events", "limit of 100000")]
    public Task A_wrong_event_is_refused(string wrongEvent, string field, string mention) =>
        RefusesSirWith($"'events': [{wrongEvent}]", field, mention);

    [Theory]
    [InlineData("-y * y - 1", "{ 'method': 'euler', 'step': 1 }")]
    [InlineData("-1 / (t - 3)", "{ 'method': 'euler', 'step': 1 }")]
    [InlineData("-1e298", "{}")]
    public async Task A_run_that_falls_to_minus_infinity_has_no_result(string slope, string solver)
    {
        string request = $$"""
            { 'definition': { 'compartments': ['y'], 'equations': { 'y': '{{slope}}' } }, 'initial': { 'y': -1 },
              'time': { 'end': 200 }, 'solver': {{solver}} }
            """;

        var problem = await Post("/simulate", request, status: 422);

        Assert.Contains("'y'", problem.Text("detail"));
    }

    private static Task RefusesSirWith(string fields, string field, string mention) =>
        Refuses("/simulate", $$"""{ 'model': 'sir', {{fields}} }""", field, mention);
}
