using Xunit.Abstractions;
using static SirService.Tests.Outbreaks;

namespace SirService.Tests;

public class FitTests(ITestOutputHelper output)
{
    private const string Known = "'model': 'seir', 'parameters': {'latentPeriod': 3, 'infectiousPeriod': 5}",
        People = "'population': 1e6, 'initial': {'I': 20}",
        R0 = "{'parameter': 'r0'}";

    private static readonly double[] Steady = Seir(120, _ => 2.5);

    // The figures for the boarding school and Eyam are from an independent least-squares solver.
    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(0.01, 0.01)]
    [InlineData(10, 5)]
    public async Task The_boarding_school_fit_does_not_depend_on_the_first_guess(double transmission, double recovery)
    {
        var request = ExampleRequest("boarding-school");
        request["simulation"]["parameters"] = new JsonObject
        {
            ["transmissionRate"] = transmission,
            ["recoveryRate"] = recovery,
        };
        var reply = await Post("/fit", request.ToJsonString());
        Near.Equal(1.66922615, reply.Number("estimates/transmissionRate/value"), 1e-5);
        Near.Equal(0.44345020, reply.Number("estimates/recoveryRate/value"), 1e-5);
        Near.Equal(4121.9415, reply.Number("goodness/sumOfSquares"), 1e-5);
        Assert.True((bool)reply["converged"]);
        Near.Series(
            reply.Numbers("fitted/0/values"),
            (await Simulate(reply["simulation"].ToJsonString())).Numbers("series/I")[1..],
            763
        );
    }

    [Fact]
    public async Task The_Poisson_likelihood_has_its_own_optimum()
    {
        var request = ExampleRequest("boarding-school");
        request["likelihood"] = "poisson";
        var reply = await Post("/fit", request.ToJsonString());
        Near.Equal(1.6894346, reply.Number("estimates/transmissionRate/value"), 1e-5);
        Near.Equal(-76.289077, reply.Number("goodness/logLikelihood"), 1e-5);
    }

    [Fact]
    public async Task Eyam_fits_two_series_at_uneven_times()
    {
        var reply = await RunExample("eyam-plague");
        Near.Equal(4.62778619, reply.Number("estimates/transmissionRate/value"), 1e-4);
        Near.Equal(2.84717481, reply.Number("estimates/recoveryRate/value"), 1e-4);
    }

    [Fact]
    public async Task The_intervals_cover_the_truth_in_200_outbreaks()
    {
        var (random, covered) = (new Random(2020), new int[2]);
        for (int outbreak = 0; outbreak < 200; outbreak++)
        {
            double r0 = 1.6 + (1.6 * random.NextDouble());
            double[] weekly = Noisy(
                Seir(140, _ => r0).Chunk(7).Select(week => week.Sum()),
                5 + (25 * random.NextDouble()),
                random
            );
            var estimates = (await Fit(Timed(weekly, 7), $"{R0}, {{'initial': 'I'}}"))["estimates"];
            foreach (var (i, (name, truth)) in new[] { ("r0", r0), ("I", 20) }.Index())
                covered[i] +=
                    estimates.Number($"{name}/lower") <= truth && truth <= estimates.Number($"{name}/upper") ? 1 : 0;
        }

        output.WriteLine($"Of 200 intervals, {covered[0]} cover R0 and {covered[1]} the initial cases.");
        Assert.All(covered, count => Assert.InRange(count, 180, 198));
    }

    [Fact]
    public async Task Prediction_quantiles_cover_what_comes_next()
    {
        double[] counts = Noisy(Steady, 20, new(1));
        var fitted = (await Fit(Timed(counts[..70]), $"{R0}, {{'initial': 'I'}}", "'horizon': 50,")).At(
            "fitted/0/quantiles"
        );
        Assert.InRange(
            Enumerable
                .Range(70, 50)
                .Count(i => fitted.Number($"0.025/{i}") <= counts[i] && counts[i] <= fitted.Number($"0.975/{i}")),
            44,
            50
        );
        Assert.InRange(
            Enumerable
                .Range(0, 120)
                .Count(i => fitted.Number($"0.25/{i}") <= counts[i] && counts[i] <= fitted.Number($"0.75/{i}")),
            45,
            78
        );
    }

    [Fact]
    public async Task Missing_values_and_a_reporting_rate_are_allowed_for()
    {
        double?[] reported = [.. Steady.Select((count, i) => i % 5 == 2 ? null : (double?)(0.2 * count))];
        var estimates = (await Fit(Timed(reported), $"{R0}, {{'parameter': 'reportingRate'}}, {{'initial': 'I'}}"))[
            "estimates"
        ];
        Near.Equal(2.5, estimates.Number("r0/value"), 1e-4);
        Near.Equal(0.2, estimates.Number("reportingRate/value"), 1e-4);
        Near.Equal(20, estimates.Number("I/value"), 1e-3);
    }

    [Fact]
    public async Task Running_totals_fit_as_totals_and_draw_a_warning_as_counts()
    {
        string totals = Timed([.. Steady.Select((_, i) => Steady[..(i + 1)].Sum())]);
        Near.Equal(2.5, (await Fit(totals, R0, measure: "cumulative")).Number("r0/value"), 1e-4);
        Assert.Contains("looks-cumulative", (await Fit(totals, R0)).Warnings());
    }

    [Theory]
    [InlineData("{'times': [40, 70]}")]
    [InlineData("{'count': 2}")]
    public async Task Change_points_are_given_or_found_and_become_interventions(string changes)
    {
        double[] cases = Seir(120, day => day is >= 40 and < 70 ? 1.25 : 2.5);
        var reply = await Fit(Timed(cases), R0, $"'changePoints': {changes},");
        Assert.Equal([0, 40, 70], reply["phases"].AsArray().Select(phase => phase.Number("start")));
        Near.Equal(1.25, reply.Number("phases/1/r0"), 1e-4);
        Near.Equal(
            cases.Sum(),
            (await Simulate(reply["simulation"].ToJsonString())).Number("summary/totalInfections"),
            1e-4
        );
    }

    [Theory]
    [InlineData("'start': 40")]
    [InlineData("'when': 't >= 40 and I > 1'")]
    public async Task Interventions_stay_in_place(string from)
    {
        var reply = await Fit(
            Timed(Seir(90, day => day < 40 ? 2.5 : 1.25)),
            R0,
            people: $"{People}, 'interventions': [{{'parameter': 'transmissionRate', 'multiply': 0.5, {from}}}]"
        );
        Near.Equal(2.5, reply.Number("r0/value"), 1e-4);
    }

    [Fact]
    public async Task One_of_two_evenly_mixing_groups_has_its_share_of_the_cases()
    {
        const string Groups =
            "'groups': {'names': ['a', 'b'], 'population': [75e4, 25e4], 'contacts': [[7.5, 2.5], [7.5, 2.5]], 'initial': {'I': [15, 5]}}";
        var reply = await Fit(
            $"'group': 'b', {Timed([.. Steady.Select(count => count / 4)])}",
            "{'parameter': 'transmissionRate'}",
            people: Groups
        );
        Near.Equal(0.05, reply.Number("estimates/transmissionRate/value"), 1e-4);
    }

    [Fact]
    public async Task A_model_of_equations_fits_its_closed_form()
    {
        double[] logistic = [.. Enumerable.Range(1, 20).Select(t => 500 / (1 + (99 * Math.Exp(-0.4 * t))))];
        var reply = await Post(
            "/fit",
            $$$"""
            {'simulation': {'definition': {'compartments': ['y'], 'parameters': {'r': 1, 'K': 100}, 'equations': {'y': 'r * y * (1 - y / K)'}}, 'initial': {'y': 5}},
             'observations': [{'target': 'y', 'measure': 'level', {{{Timed(
                logistic
            )}}}}], 'estimate': [{'parameter': 'r'}, {'parameter': 'K'}]}
            """
        );
        Near.Equal(0.4, reply.Number("estimates/r/value"), 1e-5);
        Near.Equal(500, reply.Number("estimates/K/value"), 1e-5);
    }

    [Fact]
    public async Task An_estimate_on_its_bound_is_flagged()
    {
        var reply = await Fit(Timed(Steady), "{'parameter': 'r0', 'min': 1, 'max': 2}");
        Assert.Equal(2, reply.Number("estimates/r0/value"), 1e-6);
        Assert.Equal(["at-bound", "poor-fit"], reply.Warnings());
    }

    [Fact]
    public async Task A_missed_shape_shows_through_noise_and_a_weekday_pattern_is_none()
    {
        Assert.Contains(
            "poor-fit",
            (
                await Fit(
                    Timed(Noisy(Steady.Select((count, day) => count * Math.Exp(0.8 * Math.Sin(day / 8.0))), 3, new(1))),
                    R0
                )
            ).Warnings()
        );
        Assert.Empty(
            (
                await Fit(
                    Timed(Noisy(Steady.Select((count, day) => count * (day % 7 < 2 ? 0.5 : 1.2)), 20, new(1))),
                    R0
                )
            ).Warnings()
        );
    }

    [Fact]
    public async Task Early_growth_cannot_tell_rates_apart() =>
        Assert.Contains(
            "not-identifiable",
            (
                await Fit(
                    Timed(Noisy(Steady[..20], 50, new(1))),
                    $"{R0}, {{'parameter': 'latentPeriod'}}, {{'parameter': 'infectiousPeriod'}}"
                )
            ).Warnings()
        );

    [Fact]
    public async Task Periods_that_can_trade_places_get_intervals_that_span_both()
    {
        var reply = await Fit(
            Timed(Steady),
            "{'parameter': 'transmissionRate'}, {'parameter': 'latentPeriod'}, {'parameter': 'infectiousPeriod'}, {'initial': 'I'}"
        );
        Assert.Contains("not-identifiable", reply.Warnings());
        Assert.InRange(reply.Number("estimates/latentPeriod/lower"), 2, 3);
        Assert.InRange(reply.Number("estimates/latentPeriod/upper"), 5, 6);
    }

    [Fact]
    public async Task Poisson_intervals_on_clustered_counts_are_flagged() =>
        Assert.Contains(
            "overdispersed",
            (await Fit(Timed(Noisy(Steady, 5, new(1))), R0, "'likelihood': 'poisson',")).Warnings()
        );

    [Theory]
    [InlineData("'target': 'I', 'times': [1, 2, 3], 'values': [1, 2, 3]", R0, "observations[0].measure", "level")]
    [InlineData(
        "'target': 'I', 'measure': 'count', 'times': [1, 2, 3], 'values': [1, 2, 3]",
        R0,
        "observations[0].measure",
        "incidence"
    )]
    [InlineData(
        "'target': 'I', 'measure': 'level', 'times': [1, 2, 3], 'values': [1, 2]",
        R0,
        "observations[0].values",
        "3"
    )]
    [InlineData("'target': 'I', 'measure': 'level', 'times': [1], 'values': [1]", R0, "observations", "at least 2")]
    [InlineData(
        "'target': 'I', 'measure': 'level', 'times': [1, 2, 3], 'values': [1, 2, 3]",
        "{'parameter': 'recoveryrat'}",
        "estimate[0].parameter",
        "recoveryRate"
    )]
    public Task A_wrong_request_names_its_field(string observation, string estimate, string field, string mention) =>
        Refuses(
            "/fit",
            $"{{'simulation': {{'model': 'sir'}}, 'observations': [{{{observation}}}], 'estimate': [{estimate}]}}",
            field,
            mention
        );

    private static Task<JsonNode> Fit(
        string series,
        string estimate,
        string more = "",
        string measure = "count",
        string people = People
    ) =>
        Post(
            "/fit",
            $"{{ {more} 'simulation': {{ {Known}, {people} }}, 'observations': [{{'target': 'incidence', 'measure': '{measure}', {series} }}], 'estimate': [{estimate}]}}"
        );
}
