namespace SirService.Tests;

public class SimulateTests
{
    [Fact]
    public async Task A_model_id_alone_runs_a_year_and_warns_of_its_defaults()
    {
        var reply = await Simulate("{'model': 'SIR'}");
        Assert.Equal("sir", reply.Text("model"));
        Assert.Equal(366, reply.Numbers("series/I").Length);
        Assert.Equal(
            ["default-parameter", "default-parameter"],
            reply["warnings"].AsArray().Select(warning => warning.Text("code"))
        );
    }

    [Fact]
    public async Task Incidence_is_the_integral_of_infections_and_rt_follows_the_susceptible()
    {
        var reply = await RunExample("rio-grande-do-norte");
        double[] s = reply.Numbers("series/S"),
            incidence = reply.Numbers("incidence");
        Near.Series([0, .. s.Zip(s[1..], (before, after) => before - after)], incidence, 3302729);
        Near.Series(s.Select(value => 2.63 * value / 3302729), reply.Numbers("rt"), 0);
        Near.Equal(incidence.Sum(), reply.Number("summary/totalInfections"), 1e-9);
        Assert.Equal("2020-07-24", reply.Text("summary/peaks/I/date"));
    }

    [Fact]
    public async Task Sis_follows_the_logistic_curve_and_peaks_at_the_end()
    {
        var reply = await Simulate(
            "{'model': 'sis', 'parameters': {'beta': 0.4, 'gamma': 0.1}, 'initial': {'S': 999, 'I': 1}}"
        );
        Near.Series(
            reply.Numbers("time").Select(t => 750 / (1 + (749 * Math.Exp(-0.3 * t)))),
            reply.Numbers("series/I"),
            1000
        );
        Assert.Equal(365, reply.Number("summary/peaks/I/time"));
    }

    [Fact]
    public async Task The_last_point_is_the_end_and_times_carry_no_rounding()
    {
        Assert.Equal<double[]>(
            [5, 12, 15],
            (await Simulate("{'model': 'sir', 'time': {'start': 5, 'end': 15, 'step': 7}}")).Numbers("time")
        );
        Assert.Equal<double[]>(
            [0, 0.1, 0.2, 0.3, 0.4],
            (await Simulate("{'model': 'sir', 'time': {'end': 0.4, 'step': 0.1}, 'output': {'precision': 1}}")).Numbers(
                "time"
            )
        );
    }

    [Fact]
    public async Task Output_chooses_series_derived_values_flows_and_digits()
    {
        var reply = await Simulate(
            "{'model': 'sird', 'output': {'series': ['d', 'N'], 'flows': ['death'], 'precision': 17}}"
        );
        Assert.Equal(["D", "N"], reply["series"].AsObject().Select(series => series.Key));
        Near.Series(reply.Numbers("series/D").Select(dead => 1000 - dead), reply.Numbers("series/N"), 1000);
        Near.Equal(reply.Number("summary/final/D"), reply.Numbers("flows/death").Sum(), 1e-12);
        Assert.Equal(
            2.72,
            (
                await Simulate(
                    "{'model': 'malthus', 'parameters': {'growthRate': 1}, 'initial': {'P': 1}, 'time': {'end': 1}, 'output': {'precision': 3}}"
                )
            ).Number("series/P/1")
        );
    }

    [Fact]
    public async Task A_derived_value_that_is_not_a_number_is_null()
    {
        var reply = await Simulate(
            "{'definition': {'compartments': ['y'], 'equations': {'y': '1'}, 'derived': {'inverse': '1 / y'}}, 'initial': {'y': 0}, 'output': {'series': ['inverse']}}"
        );
        Assert.Null(reply.At("series/inverse/0"));
        Near.Equal(0.25, reply.Number("series/inverse/4"));
    }

    [Fact]
    public async Task A_model_without_infected_has_null_epidemic_fields()
    {
        var reply = await Simulate("{'model': 'verhulst'}");
        Assert.All(
            new[]
            {
                "incidence",
                "rt",
                "summary/attackRate",
                "summary/totalInfections",
                "analysis/r0",
                "analysis/finalSize",
            },
            path => Assert.Null(reply.At(path))
        );
    }

    [Fact]
    public async Task Every_built_in_definition_gives_the_same_run_when_posted_back()
    {
        var models = (await Get("/models")).AsArray();
        Assert.Equal(11, models.Count);
        foreach (string id in models.Select(model => model.Text("id")))
        {
            var model = await Get($"/models/{id}");
            var builtIn = await Simulate($"{{'model': '{id}'}}");
            Assert.True(
                JsonNode.DeepEquals(
                    builtIn["series"],
                    (await Simulate($"{{'definition': {model["definition"].ToJsonString()}}}"))["series"]
                ),
                id
            );

            var asEquations = model["definition"].AsObject();
            asEquations.Remove("flows");
            asEquations["equations"] = model["equations"].DeepClone();
            var written = await Simulate($"{{'definition': {asEquations.ToJsonString()}}}");
            foreach (var (name, _) in builtIn["series"].AsObject())
                Near.Series(builtIn.Numbers($"series/{name}"), written.Numbers($"series/{name}"), 1000);
            if (builtIn["rt"] is not null)
                Near.Series(builtIn.Numbers("rt"), written.Numbers("rt"), 1);
        }
    }

    [Fact]
    public async Task R0_sets_the_transmission_rate_where_it_enters_twice()
    {
        var reply = await Simulate(
            """
            {'definition': {'compartments': ['S', 'I'], 'infected': ['I'], 'parameters': {'transmissionRate': 1},
              'flows': [{'from': 'S', 'to': 'I', 'rate': 'transmissionRate^2 * S * contact(I)'}, {'from': 'I', 'to': 'S', 'rate': 'I / 4'}]},
             'parameters': {'r0': 9}, 'initial': {'S': 99, 'I': 1}}
            """
        );
        Near.Equal(1.5, reply.Number("parameters/transmissionRate"), 1e-10);
    }

    [Fact]
    public async Task A_long_chain_of_stages_takes_off_from_a_late_arrival()
    {
        string[] stages = [.. Enumerable.Range(0, 30).Select(i => $"E{i}"), "I"];
        string names = string.Join(", ", stages.Select(stage => $"'{stage}'"));
        string flows = string.Join(
            ", ",
            stages.Zip(stages[1..], (from, to) => $"{{'from': '{from}', 'to': '{to}', 'rate': '5 * {from}'}}")
        );
        var reply = await Simulate(
            $$$"""
            {'definition': {'compartments': ['S', {{{names}}}, 'R'], 'infected': [{{{names}}}],
              'flows': [{'from': 'S', 'to': 'E0', 'rate': '0.4 * S * contact(I)'}, {{{flows}}}, {'from': 'I', 'to': 'R', 'rate': '0.2 * I'}]},
             'initial': {'S': 1e9}, 'events': [{'time': 100.5, 'to': 'I', 'amount': 1}], 'time': {'end': 1500, 'step': 100}}
            """
        );

        // The root of z = 1 - exp(-2 z), which no latent period changes.
        Near.Equal(0.79681213002, reply.Number("summary/attackRate"));
    }

    [Theory]
    [InlineData("'equations': {'y': 'y^2'}", "blow-up", 1)]
    [InlineData("'equations': {'y': 'log(10 - t)'}", "rate-not-a-number", 10)]
    [InlineData("'flows': [{'name': 'doses', 'from': 'y', 'rate': '0.25'}]", "overdraw", 4)]
    [InlineData("'flows': [{'to': 'y', 'rate': '1'}, {'from': 'y', 'rate': 'if(y > 0, 3, 0)'}]", "chatter", 0.5)]
    public async Task What_cannot_be_computed_names_its_time_and_cause(string dynamics, string cause, double time)
    {
        var problem = await Post(
            "/simulate",
            $"{{'definition': {{'compartments': ['y'], {dynamics}}}, 'initial': {{'y': 1}}}}",
            422
        );
        Assert.Equal(cause, problem.Text("cause"));
        Near.Equal(time, problem.Number("time"), 1e-5);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0.01, false)]
    public async Task A_fixed_step_warns_only_when_it_is_too_large(double step, bool warns) =>
        Assert.Equal(
            warns,
            (
                await Simulate(
                    $"{{'model': 'sir', 'parameters': {{'beta': 0.9}}, 'solver': {{'method': 'euler', 'step': {step}}}}}"
                )
            )
                .Warnings()
                .Contains("step-too-large")
        );
}
