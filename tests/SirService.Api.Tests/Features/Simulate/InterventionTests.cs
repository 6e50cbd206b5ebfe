namespace SirService.Tests;

public class InterventionTests
{
    private const string Sir = """
        'model': 'sir', 'parameters': { 'beta': 0.3, 'gamma': 0.1 }, 'initial': { 'S': 999990, 'I': 10 }
        """;

    // With S held by a huge population, I grows by exactly exp(integral of beta - gamma). Its logarithm gains 0.2 a
    // day, or loses 0.1 a day while beta is 0.
    private const string Exponential = """
        'model': 'sir', 'parameters': { 'beta': 0.3, 'gamma': 0.1 }, 'initial': { 'S': 1e30, 'I': 1 }
        """;

    [Theory]
    [InlineData("{ 'parameter': 'beta', 'multiply': 0, 'start': 30, 'end': 30.5 }", -0.15)]
    [InlineData(
        """
            { 'parameter': 'beta', 'multiply': 0.5, 'end': 20 },
            { 'parameter': 'beta', 'multiply': 0.5, 'start': 10, 'end': 30 }
            """,
        -5.25
    )]
    [InlineData(
        """
            { 'parameter': 'beta', 'multiply': 0.5 },
            { 'parameter': 'beta', 'set': 0.8 },
            { 'parameter': 'beta', 'set': 0.4 }
            """,
        -5
    )]
    [InlineData("{ 'parameter': 'infectiousPeriod', 'multiply': 0.5, 'start': 40 }", -1)]
    [InlineData("{ 'parameter': 'r0', 'set': 1, 'start': 40 }", -2)]
    [InlineData("{ 'parameter': 'r0', 'multiply': 0.5, 'start': 40 }", -1.5)]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'when': 't >= 20', 'until': 't > 22.5' }", -0.75)]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'until': 'I < exp(-1)' }", -3)]
    [InlineData("{ 'parameter': 'beta', 'set': 0, 'when': 'I > 2', 'start': 45 }", -1.5)]
    public async Task Growth_changes_by_exactly_what_was_in_force(string interventions, double changeInExponent)
    {
        const double UndisturbedExponent = 0.2 * 50;
        string request = $$"""
            { {{Exponential}}, 'time': { 'end': 50, 'step': 10 }, 'interventions': [{{interventions}}] }
            """;

        var reply = await Simulate(request);

        Near.Equal(Math.Exp(UndisturbedExponent + changeInExponent), reply.Number("series/I/-1"));
    }

    [Theory]
    [InlineData(170)]
    [InlineData(9000)]
    public async Task A_wave_grows_back_from_a_trough_however_deep(int pause)
    {
        // What the pause loses comes back in half its length. Ten days of growth follow.
        double end = (1.5 * pause) + 10;
        string request = $$"""
            {
              {{Exponential}},
              'time': { 'end': {{end}}, 'step': 500 },
              'interventions': [{ 'parameter': 'beta', 'set': 0, 'end': {{pause}} }]
            }
            """;

        var reply = await Simulate(request);

        Near.Equal(Math.Exp(0.2 * 10), reply.Number("series/I/-1"));
    }

    [Fact]
    public async Task A_trigger_switches_at_the_exact_crossings_again_and_again()
    {
        const string Request = $$"""
            {
              {{Exponential}},
              'time': { 'end': 50, 'step': 50 },
              'interventions': [{ 'parameter': 'beta', 'set': 0, 'when': 'I > exp(2)', 'until': 'I < exp(1)' }]
            }
            """;

        var reply = await Simulate(Request);

        Near.Series([10, 25, 40], reply.NumberOfEach("timeline", "start"));
        Near.Series([20, 35, 50], reply.NumberOfEach("timeline", "end"));
        Near.Equal(10, reply.Number("summary/peaks/I/time"));
    }

    [Fact]
    public async Task A_trigger_that_holds_at_the_start_is_on()
    {
        const string Request = $$"""
            { {{Sir}}, 'interventions': [{ 'parameter': 'beta', 'multiply': 0.5, 'when': 'I > 5' }] }
            """;
        const double R0 = 3;
        const double SusceptibleShare = 0.99999;

        var reply = await Simulate(Request);

        var period = Assert.Single(reply.Items("timeline"));
        Assert.Equal(0, period.Number("start"));
        Assert.Equal(365, period.Number("end"));
        Near.Equal(0.5 * R0 * SusceptibleShare, reply.Number("rt/0"));
        Near.Equal(R0, reply.Number("analysis/r0"));
    }

    [Theory]
    [InlineData(-1e-6, 1)]
    [InlineData(1e-6, 0)]
    public async Task A_peak_that_barely_passes_a_threshold_trips_it(double shareAbovePeak, int periods)
    {
        double peak = Outbreaks.SirPeak(r0: 3, population: 1e6, firstInfectious: 10);
        double threshold = peak * (1 + shareAbovePeak);
        string request = $$"""
            { {{Sir}}, 'interventions': [{ 'parameter': 'beta', 'multiply': 1, 'when': 'I > {{threshold}}' }] }
            """;

        var reply = await Simulate(request);

        Assert.Equal(periods, reply.Items("timeline").Count);
    }

    [Fact]
    public async Task A_trigger_that_chatters_is_refused_by_name()
    {
        const string Request = $$"""
            {
              {{Sir}},
              'interventions': [
                { 'name': 'flag', 'parameter': 'beta', 'set': 0, 'when': 'I > 100', 'until': 'I < 100' }
              ]
            }
            """;

        var problem = await Post("/simulate", Request, status: 422);

        Assert.Contains("'flag' chatters", problem.Text("detail"));
    }

    [Fact]
    public async Task Factors_that_together_leave_the_range_are_refused()
    {
        const string Request = """
            {
              'model': 'seihrd',
              'interventions': [
                { 'parameter': 'hospitalFatality', 'multiply': 3 },
                { 'parameter': 'hospitalFatality', 'multiply': 3, 'start': 9 }
              ]
            }
            """;

        var problem = await Post("/simulate", Request, status: 422);

        Assert.Equal("out-of-range", problem.Text("cause"));
    }
}
