namespace SirService.Tests;

public class EquilibriumTests
{
    [Fact]
    public async Task Measles_in_a_country_matches_the_closed_forms_with_rates_five_orders_apart()
    {
        const double Beta = 1.875;
        const double Gamma = 0.125;
        const double Mu = 1 / (75 * 365.0);
        const double Population = 2.1e8;
        const double R0 = Beta / (Gamma + Mu);

        // Vaccination halves the reproduction number. Near the endemic point, waves die away as a damped oscillator.
        const double Rv = R0 / 2;
        const double Damping = Mu * Rv / 2;
        double frequency = Math.Sqrt((Mu * (Gamma + Mu) * (Rv - 1)) - Math.Pow(Damping, 2));

        var reply = await RunExample("measles-in-a-country");

        Near.Equal(R0, reply.Number("r0"));
        Near.Equal(1 - (1 / R0), reply.Number("herdImmunityThreshold"));
        Near.Equal(-Gamma / (Gamma + Mu), reply.Number("sensitivity/recoveryRate"));
        Assert.Null(reply.At("finalSize"));
        Assert.Empty(reply.Warnings());

        Assert.Equal(["saddle", "focus"], reply.TextOfEach("equilibria", "type"));
        Near.Equal(Rv, reply.Number("equilibria/0/reproductionNumber"));

        var endemic = reply.At("equilibria/1");
        Near.Equal(Population / R0, endemic.Number("state/S"));
        Near.Equal(Population * Mu * (Rv - 1) / Beta, endemic.Number("state/I"));
        Near.Equal(-Damping, endemic.Number("eigenvalues/0/real"));
        Near.Equal(Math.Tau / frequency, endemic.Number("period"));
    }

    [Fact]
    public async Task A_bistable_model_has_all_three_points_with_no_doubt()
    {
        // 0.3 (1 - I / 1000) = 0.1 + 0.4 / (1 + I / 20), so 3 I^2 - 1940 I + 40000 = 0.
        double root = Math.Sqrt((1940 * 1940) - (4 * 3 * 40_000));

        var reply = await RunExample("bistable");

        Assert.Equal(["stable", "unstable", "stable"], reply.TextOfEach("equilibria", "stability"));
        Near.Equal((1940 - root) / 6, reply.Number("equilibria/1/state/I"));
        Near.Equal((1940 + root) / 6, reply.Number("equilibria/2/state/I"));
        Assert.Empty(reply.Warnings());
    }

    [Fact]
    public async Task A_model_that_is_not_rational_is_searched_and_says_so()
    {
        const string Request = """
            {
              'definition': {
                'compartments': ['S', 'I'],
                'infected': ['I'],
                'flows': [
                  { 'from': 'S', 'to': 'I', 'rate': '0.3 * S * contact(I)' },
                  { 'from': 'I', 'to': 'S', 'rate': '0.1 * I + min(0.4 * I, 20)' }
                ]
              },
              'population': 1000
            }
            """;

        // Above the treatment cap, 0.3 (1 - I / 1000) I = 0.1 I + 20, so 0.0003 I^2 - 0.2 I + 20 = 0.
        double root = Math.Sqrt(0.016);
        double[] expected = [0, (0.2 - root) / 0.0006, (0.2 + root) / 0.0006];

        var reply = await Analyze(Request);

        Near.Series(expected, reply.NumberOfEach("equilibria", "state/I"));
        Assert.Equal(["equilibria-incomplete"], reply.Warnings());
    }

    [Fact]
    public async Task Equilibria_six_orders_apart_are_all_found()
    {
        const string Request = """
            {
              'definition': { 'compartments': ['P'], 'equations': { 'P': 'P * (P / 200 - 1) * (1 - P / 2e8)' } },
              'population': 1
            }
            """;

        var reply = await Analyze(Request);

        Near.Series([0, 200, 2e8], reply.NumberOfEach("equilibria", "state/P"));
    }

    [Fact]
    public async Task Competing_species_have_four_equilibria()
    {
        const string Request = """
            {
              'definition': {
                'compartments': ['x', 'y'],
                'equations': { 'x': 'x * (3 - x - 2 * y)', 'y': 'y * (2 - x - y)' }
              },
              'population': 1
            }
            """;

        var reply = await Analyze(Request);

        var points = reply.Items("equilibria").Select(Describe).Order();
        Assert.Equal(["0 0 unstable node", "0 2 stable node", "1 1 unstable saddle", "3 0 stable node"], points);

        static string Describe(JsonNode point) =>
            $"{point.Number("state/x")} {point.Number("state/y")} {point["stability"]} {point["type"]}";
    }

    [Fact]
    public async Task Predators_and_prey_circle_a_center()
    {
        // In Lotka and Volterra's model, the geometric mean of the prey's growth rate and the predators' death rate.
        double frequency = Math.Sqrt(0.08 * 0.02);

        var reply = await RunExample("predator-cycle");

        var center = reply.At("equilibria/1");
        Assert.Equal("neutral", center.Text("stability"));
        Assert.Equal("center", center.Text("type"));
        Near.Equal(Math.Tau / frequency, center.Number("period"));
    }

    [Fact]
    public async Task The_closed_epidemic_is_represented_by_everyone_susceptible()
    {
        var reply = await Analyze("{ 'model': 'sird', 'initial': { 'S': 900, 'I': 50, 'R': 50 } }");

        Assert.Equal(["disease-free"], reply.TextOfEach("equilibria", "kind"));
        Assert.Equal(1000, reply.Number("equilibria/0/state/S"));
    }

    [Theory]
    [InlineData("vital-dynamics", "no-equilibrium", "births and arrivals outrun deaths")]
    [InlineData("seasonal-measles", "time-dependent", "depend on t")]
    public async Task Without_an_equilibrium_a_warning_says_why(string example, string code, string reason)
    {
        string request = ExampleRequest(example).ToJsonString();

        var reply = await Analyze(request);

        Assert.Empty(reply.Items("equilibria"));
        Assert.Equal([code], reply.Warnings());
        Assert.Contains(reason, reply.Text("warnings/-1/message"));
    }
}
