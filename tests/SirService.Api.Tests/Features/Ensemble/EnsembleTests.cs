namespace SirService.Tests;

public class EnsembleTests
{
    private const string Sir = """
        { 'model': 'sir', 'parameters': { 'r0': 2, 'infectiousPeriod': 5 }, 'initial': { 'S': 999990, 'I': 10 } }
        """;

    private const string UniformR0 = "{ 'parameter': 'r0', 'distribution': 'uniform', 'min': 1.5, 'max': 3.5 }";

    [Fact]
    public async Task Outcomes_thresholds_and_sensitivity_follow_from_the_closed_form()
    {
        const int Members = 2000;
        const double OneMember = 1.0 / Members;
        double peakAtThree = Peak(r0: 3);
        string request = $$"""
            {
              'simulation': {{Sir}},
              'members': {{Members}},
              'thresholds': [{ 'series': 'I', 'value': {{peakAtThree}} }, { 'series': 'rt', 'value': 2 }],
              'uncertain': [
                {{UniformR0}},
                { 'parameter': 'infectiousPeriod', 'distribution': 'triangular', 'min': 3, 'mode': 5, 'max': 8 }
              ]
            }
            """;

        var reply = await Post("/ensemble", request);

        // A quarter of the members have an R0 below 2, and a quarter one above 3.
        Assert.InRange(reply.Number("outcomes/peaks/I/value/quantiles/0.25"), Peak(r0: 1.998), Peak(r0: 2.002));
        Near.Equal(0.25, reply.Number("thresholds/0/probability"), relative: 0, absolute: OneMember);
        Near.Equal(0.75, reply.Number("thresholds/1/probability"), relative: 0, absolute: OneMember);

        // R0 alone sets the height of the peak. The infectious period only moves it in time.
        Near.Equal(1, reply.Number("sensitivity/r0/peaks/I/value"), relative: 1e-4);
        Near.Equal(0, reply.Number("sensitivity/infectiousPeriod/peaks/I/value"), relative: 0, absolute: 0.1);
        Assert.InRange(reply.Number("sensitivity/infectiousPeriod/peaks/I/time"), 0.8, 1);

        Assert.Equal(["S", "I", "R", "incidence"], reply.Keys("bands"));
        Assert.Null(reply.At("extinctionProbability"));
    }

    [Fact]
    public async Task Bands_are_the_quantiles_at_each_point()
    {
        const string Request = """
            {
              'simulation': { 'model': 'malthus', 'initial': { 'P': 1 }, 'time': { 'end': 10 } },
              'members': 1001,
              'quantiles': [0.9, 0.1],
              'uncertain': [{ 'parameter': 'growthRate', 'distribution': 'normal', 'mean': 0, 'sd': 0.1 }]
            }
            """;

        // The 0.9 quantile of a normal distribution lies 1.28155 standard deviations above its mean.
        const double UpperRate = 0.128155;

        var reply = await Post("/ensemble", Request);

        double[] upperBand = reply.Numbers("bands/P/0.9");
        double rate = Math.Log(upperBand[1]);
        Near.Equal(UpperRate, rate, relative: 0, absolute: 0.001);

        var growthAtThatRate = Enumerable.Range(0, 11).Select(day => Math.Exp(rate * day));
        Near.Series(growthAtThatRate, upperBand, population: 1);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("tau-leap")]
    public async Task A_seed_gives_the_same_reply_on_any_number_of_threads(string method)
    {
        await using var oneThread = Start(("Queue:Threads", "1"));
        await using var fiveThreads = Start(("Queue:Threads", "5"));

        string alone = await Bands(oneThread.CreateClient(), seed: 5);
        string inParallel = await Bands(fiveThreads.CreateClient(), seed: 5);
        string reseeded = await Bands(oneThread.CreateClient(), seed: 6);

        Assert.Equal(alone, inParallel);
        Assert.NotEqual(alone, reseeded);

        async Task<string> Bands(HttpClient client, int seed)
        {
            string request = $$"""
                {
                  'simulation': {
                    'model': 'seir',
                    'solver': { 'method': '{{method}}' },
                    'output': { 'precision': 17 }
                  },
                  'members': 601,
                  'seed': {{seed}},
                  'uncertain': [{{UniformR0}}]
                }
                """;
            var reply = await Post("/ensemble", request, client: client);
            return reply["bands"].ToJsonString();
        }
    }

    [Fact]
    public async Task Scenarios_share_their_draws()
    {
        const string Request = $$"""
            {
              'simulation': {{Sir}},
              'members': 200,
              'uncertain': [{{UniformR0}}],
              'scenarios': [
                { 'name': 'nothing' },
                { 'events': [{ 'time': 0, 'from': 'S', 'to': 'R', 'amount': 100 }] }
              ]
            }
            """;

        var reply = await Post("/ensemble", Request);

        var avertedByNothing = reply.At("scenarios/0/difference/infectionsAverted/quantiles").AsObject();
        Assert.All(avertedByNothing, quantile => Assert.Equal(0, quantile.Value.GetValue<double>()));

        // With an attack rate z, a dose averts z / (1 - r0 (1 - z)) infections: 1.56 at R0 1.5 and 1.10 at 3.5.
        // Unshared draws would differ by thousands of times that.
        var avertedByDoses = reply.At("scenarios/1/difference/infectionsAverted/quantiles");
        Assert.InRange(avertedByDoses.Number("0.025"), 109, 112);
        Assert.InRange(avertedByDoses.Number("0.975"), 148, 156);
    }

    [Fact]
    public async Task A_distribution_that_leaves_the_range_is_cut_and_says_so()
    {
        const string Request = """
            {
              'simulation': { 'model': 'sir', 'time': { 'end': 1 }, 'output': { 'series': ['rt'] } },
              'quantiles': [0],
              'uncertain': [{ 'parameter': 'r0', 'distribution': 'normal', 'mean': 1, 'sd': 1 }]
            }
            """;

        var reply = await Post("/ensemble", Request);

        // The share of a normal distribution that lies more than one standard deviation below its mean.
        Assert.StartsWith("15.9%", reply.Text("warnings/-1/message"));
        double lowestR0 = reply.Number("bands/rt/0/0");
        Assert.InRange(lowestR0, 1e-9, 0.004);
    }

    [Fact]
    public async Task Members_that_fail_are_counted_and_left_out()
    {
        // y = 1 / (1 - k t) blows up within the run where k passes 1, as it does in a fifth of the members.
        const string Request = """
            {
              'simulation': {
                'definition': { 'compartments': ['y'], 'parameters': { 'k': 1 }, 'equations': { 'y': 'k * y^2' } },
                'initial': { 'y': 1 },
                'time': { 'end': 1 }
              },
              'members': 100,
              'uncertain': [{ 'parameter': 'k', 'distribution': 'uniform', 'min': 0, 'max': 1.25 }]
            }
            """;
        const double MedianKOfTheRest = 0.5;

        var reply = await Post("/ensemble", Request);

        Assert.Equal(20, reply.Number("failures/count"));
        Assert.Equal("blow-up", reply.Text("failures/first/0/cause"));
        Assert.Contains("members-failed", reply.Warnings());
        Near.Equal(1 / (1 - MedianKOfTheRest), reply.Number("bands/y/0.5/1"), relative: 0.03);
    }

    [Theory]
    [InlineData("'members': 10", "uncertain", "would be the same")]
    [InlineData($"'members': 100001, 'uncertain': [{UniformR0}]", "members", "1 to 100000")]
    [InlineData($"'quantiles': [95], 'uncertain': [{UniformR0}]", "quantiles", "0 to 1")]
    [InlineData(
        $$"""'thresholds': [{ 'series': 'H', 'value': 1 }], 'uncertain': [{{UniformR0}}]""",
        "thresholds[0].series",
        "no series 'H'"
    )]
    [InlineData(
        "'uncertain': [{ 'parameter': 'r0', 'distribution': 'normal', 'mean': 2, 'sd': 1, 'min': 1 }]",
        "uncertain[0].min",
        "does not apply"
    )]
    [InlineData(
        "'uncertain': [{ 'parameter': 'r0', 'distribution': 'beta', 'mean': 0.5, 'sd': 0.6 }]",
        "uncertain[0].sd",
        "square root"
    )]
    [InlineData(
        "'uncertain': [{ 'parameter': 'gamma', 'distribution': 'uniform', 'min': -3, 'max': 1 }]",
        "uncertain[0]",
        "outside the range"
    )]
    public async Task A_fault_is_reported_at_its_field(string fields, string field, string mention)
    {
        string request = $$"""{ 'simulation': {{Sir}}, {{fields}} }""";

        await Refuses("/ensemble", request, field, mention);
    }

    private static double Peak(double r0) => Outbreaks.SirPeak(r0, population: 1e6, firstInfectious: 10);
}
