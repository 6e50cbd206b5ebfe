using System.Text;

namespace SirService.Tests;

public class ErrorTests
{
    private const string Decay = "'compartments': ['y'], 'initial': {'y': 1}";

    [Theory]
    [InlineData("", "$", "empty")]
    [InlineData("[]", "$", "an object")]
    [InlineData("{'model': 'sir',", "$", "line 1")]
    [InlineData("{'model': 'sir', 'parameters': {'r0': 2,63}}", "$", "decimals with a point")]
    [InlineData("{'model': '\\ud800'}", "$", "half of a character")]
    [InlineData("{}", "model", "lotka-volterra")]
    [InlineData("{'model': 'sier'}", "model", "nearest is 'seir'")]
    [InlineData("{'model': 'sir', 'paramters': {}}", "paramters", "nearest is 'parameters'")]
    [InlineData("{'model': 'sir', 'Model': 'sis'}", "model", "twice")]
    [InlineData("{'model': 'sir', 'initial': {'Infectd': 1}}", "initial.Infectd", "S, I, R")]
    [InlineData("{'model': 'sir', 'initial': {'I': -1}}", "initial.I", "below 0")]
    [InlineData("{'model': 'sir', 'parameters': {'alpha': 1}}", "parameters.alpha", "Brazilian")]
    [InlineData("{'model': 'sir', 'parameters': {'r0': '2,63'}}", "parameters.r0", "without quotes")]
    [InlineData("{'model': 'sir', 'parameters': {'r0': 1e999}}", "parameters.r0", "too large")]
    [InlineData(
        "{'model': 'sir', 'parameters': {'r0': 2, 'beta': 1}}",
        "parameters.beta",
        "'r0' and 'beta' both set transmissionRate"
    )]
    [InlineData("{'model': 'sir', 'parameters': {'r0': 2, 'gamma': 0}}", "parameters.r0", "No transmissionRate gives")]
    [InlineData("{'model': 'sir', 'parameters': {'infectiousPeriod': 0}}", "parameters.infectiousPeriod", "above 0")]
    [InlineData(
        "{'model': 'sird', 'parameters': {'infectiousPeriod': 5}}",
        "parameters.infectiousPeriod",
        "no parameter"
    )]
    [InlineData(
        "{'model': 'seihrd', 'parameters': {'hospitalFatality': 15}}",
        "parameters.hospitalFatality",
        "at most 1"
    )]
    [InlineData("{'model': 'sir', 'population': 100, 'initial': {'I': 200}}", "population", "already hold 200")]
    [InlineData("{'model': 'sir', 'population': 100, 'initial': {'S': 100, 'I': 1}}", "population", "add up to 101")]
    [InlineData("{'model': 'sir', 'time': {'start': 400}}", "time.end", "after the start")]
    [InlineData("{'model': 'sir', 'time': {'end': 200000}}", "time.step", "limit is 200000")]
    [InlineData("{'model': 'sir', 'time': {'startDate': '12/03/2020'}}", "time.startDate", "2020-03-12")]
    [InlineData("{'model': 'sir', 'time': {'endDate': '2020-03-12'}}", "time.endDate", "time.startDate")]
    [InlineData("{'model': 'sir', 'time': {'startDate': '9999-12-01'}}", "time.end", "9999")]
    [InlineData("{'model': 'sir', 'solver': {'method': 'rk45'}}", "solver.method", "nearest is 'rk4'")]
    [InlineData("{'model': 'sir', 'solver': {'method': 'rk4', 'step': 1e-10}}", "solver.step", "limit is 100000000")]
    [InlineData(
        "{'model': 'sir', 'solver': {'method': 'euler', 'relativeTolerance': 1e-6}}",
        "solver.relativeTolerance",
        "only to the adaptive"
    )]
    [InlineData("{'model': 'sir', 'solver': {'step': 0.1}}", "solver.step", "time.step")]
    [InlineData("{'model': 'sir', 'solver': {'seed': 1}}", "solver.seed", "random")]
    [InlineData("{'model': 'sir', 'output': {'precision': 18}}", "output.precision", "1 to 17")]
    [InlineData("{'model': 'sir', 'output': {'flows': ['infections']}}", "output.flows[0]", "nearest is 'infection'")]
    [InlineData(
        $"{{'definition': {{{Decay}, 'equations': {{'y': '-decay * y'}}}}}}",
        "definition.equations.y",
        "position 2: There is no name 'decay'"
    )]
    [InlineData(
        $"{{'definition': {{{Decay}, 'equations': {{'y': 'a'}}, 'derived': {{'a': 'b', 'b': 'a'}}}}}}",
        "definition.derived.a",
        "a → b → a"
    )]
    [InlineData(
        $"{{'definition': {{{Decay}, 'flows': [{{'from': 'z', 'rate': 'y'}}]}}}}",
        "definition.flows[0].from",
        "no compartment 'z'"
    )]
    [InlineData(
        $"{{'definition': {{{Decay}, 'equations': {{}}, 'parameters': {{'y': 1}}}}}}",
        "definition.parameters.y",
        "declared twice"
    )]
    [InlineData($"{{'definition': {{{Decay}}}}}", "definition.flows", "flows or equations")]
    public Task A_fault_is_reported_at_its_field(string request, string field, string mention) =>
        Refuses("/simulate", request, field, mention);

    [Fact]
    public async Task Faults_of_shape_range_and_model_come_in_one_reply()
    {
        var problem = await Post(
            "/simulate",
            "{'model': 'sir', 'colour': 1, 'population': 'many', 'time': {'step': 0}, 'parameters': {'gamma': -1}, 'events': [{'time': 1, 'to': 'X', 'amount': 1}]}",
            400
        );
        Assert.Equal(
            ["colour", "events[0].to", "parameters.gamma", "population", "time.step"],
            problem["errors"].AsObject().Select(error => error.Key).Order()
        );
    }

    [Fact]
    public async Task Validation_gives_the_position_or_the_equations()
    {
        await Refuses(
            "/models/validate",
            "{'compartments': ['y'], 'flows': [{'to': 'y', 'rate': '2 * (y + '}]}",
            "flows[0].rate",
            "position 10"
        );
        var reply = await Post(
            "/models/validate",
            "{'compartments': ['y'], 'flows': [{'from': 'y', 'rate': 'y + 1'}, {'to': 'y', 'rate': '2 * (y + 1)'}]}"
        );
        Assert.Equal("-(y + 1) + 2 * (y + 1)", reply.Text("equations/y"));
    }

    [Fact]
    public async Task Limits_are_configurable()
    {
        await using var service = Start(
            ("Limits:JsonBodyBytes", "200"),
            ("Limits:NumbersInReply", "1000"),
            ("Limits:BudgetSeconds", "0.02")
        );
        var client = service.CreateClient();
        Assert.Contains(
            "200 bytes",
            (await Post("/simulate", "{'model': 'sir'}" + new string(' ', 200), 413, client)).Text("detail")
        );
        Assert.Contains("limit is 1000", (await Post("/simulate", "{'model': 'sir'}", 400, client)).Text("detail"));
        var spent = await Post(
            "/simulate",
            "{'model': 'sir', 'time': {'step': 100}, 'solver': {'method': 'rk4', 'step': 4e-6}}",
            422,
            client
        );
        Assert.Equal("budget-spent", spent.Text("cause"));
    }

    [Theory]
    [InlineData("/nowhere", 404, "/swagger")]
    [InlineData("/simulate", 405, "POST")]
    [InlineData("/models/sier", 404, "seir")]
    public async Task A_wrong_route_is_a_problem_too(string route, int status, string mention) =>
        Assert.Contains(mention, (await Get(route, status)).Text("detail"));

    [Theory]
    [InlineData("utf-8", null)]
    [InlineData("utf-16", null)]
    [InlineData("iso-8859-1", "application/json; charset=iso-8859-1")]
    public async Task A_body_is_read_in_the_encoding_that_it_marks(string name, string? contentType)
    {
        var encoding = Encoding.GetEncoding(name);
        string request =
            """{"model": "sir", "interventions": [{"name": "<b>restrição", "parameter": "beta", "set": 0}]}""";
        using var body = new ByteArrayContent([.. encoding.GetPreamble(), .. encoding.GetBytes(request)]);
        body.Headers.TryAddWithoutValidation("Content-Type", contentType ?? "application/x-www-form-urlencoded");
        using var response = await Client.PostAsync("/simulate", body);
        Assert.Equal("<b>restrição", (await Read(response)).Text("timeline/0/name"));
        Assert.DoesNotContain("<b>", await response.Content.ReadAsStringAsync());
    }
}
