namespace SirService.Tests;

public class AnalysisTests
{
    private static string Equations(string compartments, string equations) =>
        $"{{'definition': {{'compartments': [{compartments}], 'equations': {{{equations}}}}}, 'population': 1}}";

    private static string[] Each(JsonNode reply, string field) =>
        [.. reply["equilibria"].AsArray().Select(equilibrium => equilibrium.Text(field))];

    [Fact]
    public async Task Measles_in_a_country_matches_the_closed_forms_with_rates_five_orders_apart()
    {
        const double Beta = 1.875,
            Gamma = 0.125,
            Mu = 1 / (75 * 365.0),
            N = 2.1e8,
            R0 = Beta / (Gamma + Mu),
            Rv = R0 / 2;
        var reply = await RunExample("measles-in-a-country");
        Near.Equal(R0, reply.Number("r0"));
        Near.Equal(1 - (1 / R0), reply.Number("herdImmunityThreshold"));
        Near.Equal(-Gamma / (Gamma + Mu), reply.Number("sensitivity/recoveryRate"));
        Assert.Null(reply.At("finalSize"));
        Assert.Equal(["saddle", "focus"], Each(reply, "type"));
        Near.Equal(Rv, reply.Number("equilibria/0/reproductionNumber"));
        Near.Equal(N / R0, reply.Number("equilibria/1/state/S"));
        Near.Equal(N * Mu * (Rv - 1) / Beta, reply.Number("equilibria/1/state/I"));
        Near.Equal(-Mu * Rv / 2, reply.Number("equilibria/1/eigenvalues/0/real"));
        Near.Equal(
            Math.Tau / Math.Sqrt((Mu * (Gamma + Mu) * (Rv - 1)) - Math.Pow(Mu * Rv / 2, 2)),
            reply.Number("equilibria/1/period")
        );
        Assert.Empty(reply.Warnings());
    }

    [Fact]
    public async Task Growth_is_that_of_the_linearised_infection()
    {
        var seir = await Analyze(
            "{'model': 'seir', 'parameters': {'beta': 0.3, 'gamma': 0.1, 'sigma': 0.2}, 'initial': {'S': 100}}"
        );
        Near.Equal(Math.Log(2) / 0.1, seir.Number("doublingTime"));
        Assert.Null(seir.At("halvingTime"));

        var threshold = await Analyze(
            "{'model': 'sir', 'parameters': {'r0': 1, 'gamma': 0.07}, 'initial': {'S': 100}}"
        );
        Assert.Equal(0, threshold.Number("growthRate"));
        Assert.Null(threshold.At("doublingTime"));
    }

    [Fact]
    public async Task A_bistable_model_has_all_three_points_with_no_doubt()
    {
        // 0.3 (1 - I / 1000) = 0.1 + 0.4 / (1 + I / 20), so 3 I^2 - 1940 I + 40000 = 0.
        var reply = await RunExample("bistable");
        Assert.Equal(["stable", "unstable", "stable"], Each(reply, "stability"));
        Near.Equal((1940 - Math.Sqrt((1940 * 1940) - 480_000)) / 6, reply.Number("equilibria/1/state/I"));
        Near.Equal((1940 + Math.Sqrt((1940 * 1940) - 480_000)) / 6, reply.Number("equilibria/2/state/I"));
        Assert.Empty(reply.Warnings());
    }

    [Fact]
    public async Task A_model_that_is_not_rational_is_searched_and_says_so()
    {
        // Above the treatment cap, 0.3 (1 - I / 1000) I = 0.1 I + 20.
        var reply = await Analyze(
            """
            {'definition': {'compartments': ['S', 'I'], 'infected': ['I'],
              'flows': [{'from': 'S', 'to': 'I', 'rate': '0.3 * S * contact(I)'}, {'from': 'I', 'to': 'S', 'rate': '0.1 * I + min(0.4 * I, 20)'}]}, 'population': 1000}
            """
        );
        Near.Series(
            [0, (0.2 - Math.Sqrt(0.016)) / 0.0006, (0.2 + Math.Sqrt(0.016)) / 0.0006],
            reply["equilibria"].AsArray().Select(each => each.Number("state/I")),
            0
        );
        Assert.Equal(["equilibria-incomplete"], reply.Warnings());
    }

    [Fact]
    public async Task Equilibria_six_orders_apart_are_all_found() =>
        Near.Series(
            [0, 200, 2e8],
            (await Analyze(Equations("'P'", "'P': 'P * (P / 200 - 1) * (1 - P / 2e8)'")))["equilibria"]
                .AsArray()
                .Select(each => each.Number("state/P")),
            0
        );

    [Fact]
    public async Task Competing_species_have_four_equilibria()
    {
        var reply = await Analyze(Equations("'x', 'y'", "'x': 'x * (3 - x - 2 * y)', 'y': 'y * (2 - x - y)'"));
        Assert.Equal(
            ["0 0 unstable node", "0 2 stable node", "1 1 unstable saddle", "3 0 stable node"],
            reply["equilibria"]
                .AsArray()
                .Select(each => $"{each.Number("state/x")} {each.Number("state/y")} {each["stability"]} {each["type"]}")
                .Order()
        );
    }

    [Fact]
    public async Task Predators_and_prey_circle_a_center()
    {
        var center = (await RunExample("predator-cycle")).At("equilibria/1");
        Assert.Equal(("neutral", "center"), (center.Text("stability"), center.Text("type")));
        Near.Equal(Math.Tau / Math.Sqrt(0.08 * 0.02), center.Number("period"));
    }

    [Fact]
    public async Task With_a_vector_herd_immunity_goes_by_the_square_of_r0()
    {
        var reply = await RunExample("dengue-analysis");
        Near.Equal(Math.Sqrt(0.25 * 14 * 0.2 * 2 * 6), reply.Number("r0"));
        Near.Equal(1 - (1 / 8.4), reply.Number("herdImmunityThreshold"));
        Assert.Equal(["several-hosts"], reply.Warnings());
    }

    [Fact]
    public async Task The_closed_epidemic_is_represented_by_everyone_susceptible()
    {
        var reply = await Analyze("{'model': 'sird', 'initial': {'S': 900, 'I': 50, 'R': 50}}");
        Assert.Equal(["disease-free"], Each(reply, "kind"));
        Assert.Equal(1000, reply.Number("equilibria/0/state/S"));
    }

    [Theory]
    [InlineData("vital-dynamics", "no-equilibrium", "births and arrivals outrun deaths")]
    [InlineData("seasonal-measles", "time-dependent", "depend on t")]
    public async Task Without_an_equilibrium_a_warning_says_why(string example, string code, string reason)
    {
        var reply = await Analyze(ExampleRequest(example).ToJsonString());
        Assert.Empty(reply["equilibria"].AsArray());
        Assert.Equal([code], reply.Warnings());
        Assert.Contains(reason, reply.Text("warnings/-1/message"));
    }

    [Theory]
    [InlineData("0.3 * S * contact(I) * exp(-I / 100)", "0.1 * I")]
    [InlineData("0.3 * (1000 - I) * I / 1000", "0.1 * I")]
    [InlineData("0.3 * S * contact(I)", "0.1 * I + min(0.1 * I, 20)")]
    [InlineData("0.3 * S * contact(I)", "0.01 * I^1.5 + 0.1 * I")]
    public async Task Rt_is_one_wherever_a_nonlinear_infection_is_steady(string infection, string recovery) =>
        Near.Equal(
            1,
            (
                await Simulate(
                    $$"""
                    {'definition': {'compartments': ['S', 'I'], 'infected': ['I'], 'flows': [{'from': 'S', 'to': 'I', 'rate': '{{infection}}'}, {'from': 'I', 'to': 'S', 'rate': '{{recovery}}'}]},
                     'initial': {'S': 990, 'I': 10}, 'time': {'end': 2000, 'step': 1000} }
                    """
                )
            ).Number("rt/-1")
        );

    [Fact]
    public async Task A_model_with_implied_susceptibles_has_its_r0_at_zero()
    {
        var reply = await Analyze(
            "{'definition': {'compartments': ['I', 'R'], 'infected': ['I'], 'equations': {'I': '0.3 * (1 - I - R) * I - 0.1 * I', 'R': '0.1 * I'}}, 'initial': {'I': 0.1, 'R': 0.5}}"
        );
        Near.Equal(3, reply.Number("r0"));
        Near.Equal(1.2, reply.Number("initialReproductionNumber"));
        Assert.Equal(["disease-free"], Each(reply, "kind"));
    }

    [Theory]
    [InlineData(
        "{'from': 'S', 'to': 'X', 'rate': '0.3 * S * contact(I)'}, {'from': 'X', 'to': 'I', 'rate': 'X'}",
        "no-transmission"
    )]
    [InlineData(
        "{'from': 'S', 'to': 'I', 'rate': '0.3 * S * contact(I)'}, {'from': 'X', 'to': 'I', 'rate': '0.1 * X * contact(I)'}",
        "r0-reference"
    )]
    [InlineData(
        "{'from': 'S', 'to': 'I', 'rate': '1e-4 * S * I'}, {'to': 'S', 'rate': '20'}, {'from': 'S', 'rate': '0.01 * S'}",
        "r0-reference"
    )]
    [InlineData(
        "{'from': 'S', 'to': 'I', 'rate': '1e-3 * S * I'}, {'to': 'S', 'rate': '9'}, {'from': 'S', 'rate': '0.01 * S'}, {'from': 'I', 'to': 'X', 'rate': '0.01 * I'}",
        "accumulating-compartment"
    )]
    public async Task A_definition_that_invites_a_misreading_warns(string flows, string code) =>
        Assert.Contains(
            code,
            (
                await Analyze(
                    $"{{'definition': {{'compartments': ['S', 'X', 'I'], 'infected': ['I'], 'flows': [{flows}, {{'from': 'I', 'rate': '0.1 * I'}}]}}, 'initial': {{'S': 900, 'X': 90, 'I': 10}}}}"
                )
            ).Warnings()
        );

    [Fact]
    public async Task An_infection_that_never_ends_has_no_r0()
    {
        var reply = await Analyze("{'model': 'sir', 'parameters': {'gamma': 0}}");
        Assert.Null(reply.At("r0"));
        Assert.Null(reply.At("finalSize"));
        Assert.Equal(["r0-undefined"], reply.Warnings());
    }
}
