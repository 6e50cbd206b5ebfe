namespace SirService.Tests;

public class SweepTests
{
    private const string Sir = """
        { 'model': 'sir', 'parameters': { 'r0': 2, 'infectiousPeriod': 5 }, 'initial': { 'S': 999990, 'I': 10 } }
        """;

    [Fact]
    public async Task The_last_axis_is_fastest_and_each_peak_is_the_closed_form()
    {
        const string Axes = """
            { 'parameter': 'r0', 'from': 2.1, 'to': 2.5, 'count': 5 },
            { 'parameter': 'gamma', 'values': [0.1, 0.2, 0.5] }
            """;
        double[] r0s = [2.1, 2.2, 2.3, 2.4, 2.5];
        double[] gammas = [0.1, 0.2, 0.5];
        var expectedGrid = r0s.SelectMany(r0 => gammas.Select(gamma => (r0, gamma)));

        var reply = await Post("/sweep", Request(Sir, Axes));

        var runs = reply.Items("runs");
        var grid = runs.Select(run => (run.Number("parameters/r0"), run.Number("parameters/recoveryRate")));
        Assert.Equal(expectedGrid, grid);
        foreach (var run in runs)
        {
            double r0 = run.Number("parameters/r0");
            double peak = Outbreaks.SirPeak(r0, population: 1e6, firstInfectious: 10);
            Near.Equal(r0, run.Number("r0"), relative: 1e-9);
            Near.Equal(peak, run.Number("summary/peaks/I/value"));
        }
    }

    [Theory]
    [InlineData("gamma", 2)]
    [InlineData("beta", 4)]
    public async Task The_requests_r0_holds_unless_an_axis_replaces_it(string parameter, double r0)
    {
        string axis = $$"""{ 'parameter': '{{parameter}}', 'values': [0.8] }""";

        var reply = await Post("/sweep", Request(Sir, axis));

        Near.Equal(r0, reply.Number("runs/0/r0"));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("rosenbrock")]
    [InlineData("rk4")]
    public async Task A_run_in_a_lane_equals_the_same_run_alone(string method)
    {
        const string Axis = "{ 'parameter': 'r0', 'from': 1.5, 'to': 4, 'count': 11 }";
        string[] figures = ["summary/peaks/H/value", "summary/final/D", "summary/totalInfections"];

        var reply = await Post("/sweep", Request(WithGroupsAndPolicies(r0: 2, method), Axis));

        foreach (var run in reply.Items("runs"))
        {
            double r0 = run.Number("parameters/r0");
            var alone = await Simulate(WithGroupsAndPolicies(r0, method));
            foreach (string figure in figures)
                Near.Equal(alone.Number(figure), run.Number(figure), relative: 1e-6, absolute: 2e-3);
        }
    }

    [Fact]
    public async Task A_run_that_fails_keeps_its_place_and_spares_its_neighbours()
    {
        const string Growth = "{ 'model': 'malthus', 'initial': { 'P': 1 }, 'time': { 'end': 100 } }";
        const string Axis = "{ 'parameter': 'growthRate', 'values': [0.1, 10, 0.2] }";

        var reply = await Post("/sweep", Request(Growth, Axis));

        Assert.Equal(1, reply.Number("failed"));
        Assert.Equal(["members-failed"], reply.Warnings());
        Assert.Contains("blows up", reply.Text("runs/1/error"));
        Near.Equal(Math.Exp(0.2 * 100), reply.Number("runs/2/summary/final/P"));
        await OpenApiDocument.AssertReplyConforms(reply, "/sweep", "post");
    }

    [Fact]
    public async Task Values_between_the_largest_numbers_do_not_overflow()
    {
        const string Simulation = """
            {
              'definition': {
                'compartments': ['x'],
                'parameters': { 'a': 1 },
                'initial': { 'x': 1 },
                'equations': { 'x': '0' }
              }
            }
            """;
        const string Axis = "{ 'parameter': 'a', 'from': 0, 'to': 1.6e308, 'count': 5 }";

        var reply = await Post("/sweep", Request(Simulation, Axis));

        Near.Equal(1.2e308, reply.Number("runs/3/parameters/a"));
    }

    [Theory]
    [InlineData(
        "{ 'parameter': 'r0', 'values': [2] }, { 'parameter': 'beta', 'values': [2] }",
        "axes[1].parameter",
        "both set"
    )]
    [InlineData("{ 'parameter': 'r0', 'from': 1, 'to': 2 }", "axes[0].count", "from, to and count")]
    [InlineData("{ 'parameter': 'gamma', 'values': [1, -1] }", "axes[0].values[1]", "at least 0")]
    [InlineData(
        """
            { 'parameter': 'r0', 'from': 1, 'to': 2, 'count': 1000 },
            { 'parameter': 'gamma', 'from': 1, 'to': 2, 'count': 101 }
            """,
        "axes",
        "limit is 100000"
    )]
    public Task A_fault_is_reported_at_its_field(string axes, string field, string mention) =>
        Refuses("/sweep", Request(Sir, axes), field, mention);

    [Theory]
    [InlineData(-1, 1, 3)]
    [InlineData(7, -3, 11)]
    [InlineData(-3, 7, 11)]
    public async Task A_reciprocal_cannot_pass_through_0(int from, int to, int count)
    {
        const string Simulation = """
            {
              'definition': {
                'compartments': ['x'],
                'parameters': { 'a': 1 },
                'parameterInfo': { 'a': { 'reciprocal': 'p' } },
                'initial': { 'x': 1 },
                'equations': { 'x': '0' }
              }
            }
            """;
        string axis = $$"""{ 'parameter': 'p', 'from': {{from}}, 'to': {{to}}, 'count': {{count}} }""";

        await Refuses("/sweep", Request(Simulation, axis), field: "axes[0].to", mention: "it is 0");
    }

    private static string Request(string simulation, string axes) =>
        $$"""{ 'simulation': {{simulation}}, 'axes': [{{axes}}] }""";

    private static string WithGroupsAndPolicies(double r0, string method)
    {
        return $$"""
            {
              'model': 'seihrd',
              'parameters': { 'r0': {{r0}} },
              'time': { 'end': 150 },
              'solver': { 'method': '{{method}}' },
              'groups': {
                'names': ['a', 'b', 'c'],
                'population': [6e5, 12e5, 2e5],
                'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]],
                'initial': { 'I': [0, 10, 0] }
              },
              'interventions': [
                { 'parameter': 'r0', 'set': 0.8, 'when': 'H > 300', 'until': 'H < 200' },
                { 'parameter': 'beta', 'multiply': 0.5, 'start': 20.5, 'groups': ['c'] }
              ],
              'events': [{ 'time': 10, 'from': 'S', 'to': 'R', 'amount': 9000, 'every': 7 }]
            }
            """;
    }
}
