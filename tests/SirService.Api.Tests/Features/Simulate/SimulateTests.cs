namespace SirService.Tests;

public class SimulateTests
{
    [Fact]
    public async Task A_model_id_alone_runs_a_year_and_warns_of_its_defaults()
    {
        var reply = await Simulate("{ 'model': 'SIR' }");

        Assert.Equal("sir", reply.Text("model"));
        Assert.Equal(366, reply.Numbers("series/I").Length);
        Assert.Equal(["default-parameter", "default-parameter"], reply.TextOfEach("warnings", "code"));
    }

    [Fact]
    public async Task Incidence_is_the_integral_of_infections_and_rt_follows_the_susceptible()
    {
        const double Population = 3_302_729;
        const double R0 = 2.63;

        var reply = await RunExample("rio-grande-do-norte");

        double[] susceptible = reply.Numbers("series/S");
        double[] incidence = reply.Numbers("incidence");
        var dailyLosses = susceptible.Zip(susceptible[1..], (before, after) => before - after);
        Near.Series([0, .. dailyLosses], incidence, Population);
        Near.Equal(incidence.Sum(), reply.Number("summary/totalInfections"), relative: 1e-9);

        var expectedRt = susceptible.Select(people => R0 * people / Population);
        Near.Series(expectedRt, reply.Numbers("rt"));
        Assert.Equal("2020-07-24", reply.Text("summary/peaks/I/date"));
    }

    [Fact]
    public async Task Sis_follows_the_logistic_curve_and_peaks_at_the_end()
    {
        const string Request = """
            { 'model': 'sis', 'parameters': { 'beta': 0.4, 'gamma': 0.1 }, 'initial': { 'S': 999, 'I': 1 } }
            """;

        // One case grows at beta - gamma towards N (1 - gamma / beta).
        const double Rate = 0.3;
        const double Plateau = 750;

        var reply = await Simulate(Request);

        var logistic = reply.Numbers("time").Select(t => Plateau / (1 + ((Plateau - 1) * Math.Exp(-Rate * t))));
        Near.Series(logistic, reply.Numbers("series/I"), population: 1000);
        Assert.Equal(365, reply.Number("summary/peaks/I/time"));
    }

    [Fact]
    public async Task R0_sets_the_transmission_rate_where_it_enters_twice()
    {
        // Here R0 is 4 times the square of the transmission rate.
        const string Request = """
            {
              'definition': {
                'compartments': ['S', 'I'],
                'infected': ['I'],
                'parameters': { 'transmissionRate': 1 },
                'flows': [
                  { 'from': 'S', 'to': 'I', 'rate': 'transmissionRate^2 * S * contact(I)' },
                  { 'from': 'I', 'to': 'S', 'rate': 'I / 4' }
                ]
              },
              'parameters': { 'r0': 9 },
              'initial': { 'S': 99, 'I': 1 }
            }
            """;

        var reply = await Simulate(Request);

        Near.Equal(1.5, reply.Number("parameters/transmissionRate"), relative: 1e-10);
    }

    [Fact]
    public async Task A_long_chain_of_stages_takes_off_from_a_late_arrival()
    {
        string[] stages = [.. Enumerable.Range(0, 30).Select(stage => $"E{stage}"), "I"];
        string stageNames = string.Join(", ", stages.Select(stage => $"'{stage}'"));
        string stageFlows = string.Join(", ", stages.Zip(stages[1..], Progression));
        string request = $$"""
            {
              'definition': {
                'compartments': ['S', {{stageNames}}, 'R'],
                'infected': [{{stageNames}}],
                'flows': [
                  { 'from': 'S', 'to': 'E0', 'rate': '0.4 * S * contact(I)' },
                  {{stageFlows}},
                  { 'from': 'I', 'to': 'R', 'rate': '0.2 * I' }
                ]
              },
              'initial': { 'S': 1e9 },
              'events': [{ 'time': 100.5, 'to': 'I', 'amount': 1 }],
              'time': { 'end': 1500, 'step': 100 }
            }
            """;

        var reply = await Simulate(request);

        // The root of z = 1 - exp(-2 z), which no latent period changes.
        Near.Equal(0.79681213002, reply.Number("summary/attackRate"));

        static string Progression(string from, string to) =>
            $$"""{ 'from': '{{from}}', 'to': '{{to}}', 'rate': '5 * {{from}}' }""";
    }

    [Theory]
    [InlineData("'equations': { 'y': 'y^2' }", "blow-up", 1)]
    [InlineData("'equations': { 'y': 'log(10 - t)' }", "rate-not-a-number", 10)]
    [InlineData("'flows': [{ 'name': 'doses', 'from': 'y', 'rate': '0.25' }]", "overdraw", 4)]
    [InlineData("'flows': [{ 'to': 'y', 'rate': '1' }, { 'from': 'y', 'rate': 'if(y > 0, 3, 0)' }]", "chatter", 0.5)]
    public async Task What_cannot_be_computed_names_its_time_and_cause(string dynamics, string cause, double time)
    {
        string request = $$"""{ 'definition': { 'compartments': ['y'], {{dynamics}} }, 'initial': { 'y': 1 } }""";

        var problem = await Post("/simulate", request, status: 422);

        Assert.Equal(cause, problem.Text("cause"));
        Near.Equal(time, problem.Number("time"), relative: 1e-5);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0.01, false)]
    public async Task A_fixed_step_warns_only_when_it_is_too_large(double step, bool isTooLarge)
    {
        string request = $$"""
            { 'model': 'sir', 'parameters': { 'beta': 0.9 }, 'solver': { 'method': 'euler', 'step': {{step}} } }
            """;

        var reply = await Simulate(request);

        bool warns = reply.Warnings().Contains("step-too-large");
        Assert.Equal(isTooLarge, warns);
    }
}
