using System.Globalization;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

/// <summary>Sweeps and ensembles that are cut into parts.</summary>
public class LargeJobTests(JobService service) : IClassFixture<JobService>
{
    private const string EnsembleInEightParts = """
        {
          'simulation': {
            'model': 'sir',
            'population': 60,
            'time': { 'end': 200, 'step': 20 },
            'solver': { 'method': 'gillespie' }
          },
          'members': 12000,
          'seed': 4,
          'uncertain': [
            { 'parameter': 'r0', 'distribution': 'uniform', 'min': 1, 'max': 4 },
            { 'parameter': 'infectiousPeriod', 'distribution': 'gamma', 'mean': 7, 'sd': 1 }
          ],
          'thresholds': [{ 'series': 'I', 'value': 12 }],
          'scenarios': [{ 'parameters': { 'infectiousPeriod': 4 } }]
        }
        """;

    private const string FailsBelow25100 = """
        {
          'definition': {
            'compartments': ['x'],
            'parameters': { 'a': 1 },
            'initial': { 'x': 1 },
            'equations': { 'x': 'sqrt(a - 25100)' }
          },
          'time': { 'end': 1 }
        }
        """;

    private static readonly string[] PathsOfMeans =
    [
        "thresholds/0/probability",
        "extinctionProbability",
        "outcomes/peaks/I/time/mean",
        "scenarios/0/difference/infectionsAverted/mean",
    ];

    // The star stands for the level.
    private static readonly string[] PathsOfQuantiles =
    [
        "outcomes/peaks/I/time/quantiles/*",
        "bands/S/*/2",
        "bands/incidence/*/1",
        "scenarios/0/result/bands/R/*/-1",
        "scenarios/0/difference/peaks/I/time/quantiles/*",
    ];

    [Fact]
    public async Task An_ensemble_in_parts_has_the_members_of_the_route_and_quantiles_within_the_bound()
    {
        // The route gives exact quantiles, here at 0.006 either side of each default level.
        var bracketing = Parse(EnsembleInEightParts);
        bracketing["quantiles"] = Parse("[0.019, 0.031, 0.494, 0.506, 0.969, 0.981]");
        var exact = await Post("/ensemble", bracketing.ToJsonString());

        var merged = await service.Client.Run(OneRequest("/ensemble", EnsembleInEightParts));

        Assert.Contains("8 parts. Each quantile is that of a level within 0.0056", merged.Text("warnings/-1/message"));
        foreach (string path in PathsOfMeans)
            Near.Equal(exact.Number(path), merged.Number(path), relative: 1e-9);

        const string Sensitivity = "sensitivity/r0/attackRate";
        Near.Equal(exact.Number(Sensitivity), merged.Number(Sensitivity), relative: 0, absolute: 0.005);

        AssertQuantilesBetween(merged, "0.025", exact, below: "0.019", above: "0.031");
        AssertQuantilesBetween(merged, "0.5", exact, below: "0.494", above: "0.506");
        AssertQuantilesBetween(merged, "0.975", exact, below: "0.969", above: "0.981");
        await OpenApiDocument.AssertReplyConforms(merged, "/ensemble", "post");
    }

    [Fact]
    public async Task More_members_than_a_request_may_have_follow_the_final_size_equation()
    {
        const string Ensemble = """
            {
              'members': 100002,
              'uncertain': [{ 'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 4 }],
              'simulation': {
                'model': 'sir',
                'parameters': { 'infectiousPeriod': 5 },
                'population': 1e7,
                'time': { 'end': 300, 'step': 300 },
                'output': { 'series': ['R'] }
              }
            }
            """;

        var reply = await service.Client.Run(OneRequest("/ensemble", Ensemble));

        Assert.Equal(100_002, reply.Number("members"));
        foreach (var (level, attackRate) in reply.At("outcomes/attackRate/quantiles").AsObject())
        {
            double r0 = 2 + (2 * double.Parse(level, CultureInfo.InvariantCulture));
            Near.Equal(FinalSize(r0), (double)attackRate, relative: 1e-4);
        }
    }

    [Fact]
    public async Task A_seed_gives_the_same_result_on_one_worker_or_three()
    {
        var onOne = await RunEnsemble(workers: 1);
        var onThree = await RunEnsemble(workers: 3);

        Assert.Equal(onOne.ToJsonString(), onThree.ToJsonString());
    }

    [Theory]
    [InlineData("{ 'model': 'sir', 'population': 50, 'solver': { 'method': 'gillespie' } }", "r0", 4, 300)]
    [InlineData("{ 'model': 'seir', 'time': { 'end': 5 } }", "r0", 4, 7000)]
    [InlineData(FailsBelow25100, "a", 25200, 25200)]
    public async Task A_sweep_in_parts_is_the_routes_reply_even_where_a_whole_part_fails(
        string simulation,
        string parameter,
        int to,
        int count
    )
    {
        string sweep = $$"""
            {
              'simulation': {{simulation}},
              'axes': [{ 'parameter': '{{parameter}}', 'from': 1, 'to': {{to}}, 'count': {{count}} }]
            }
            """;
        var direct = await Post("/sweep", sweep);

        string job = await service.Client.Submit(OneRequest("/sweep", sweep));
        var status = await service.Client.Ended(job);
        var result = await service.Client.Result(job);

        Assert.True(status.Number("total") > 2);
        Assert.Equal(direct.ToJsonString(), result.ToJsonString());
    }

    private static async Task<JsonNode> RunEnsemble(int workers)
    {
        using var own = new JobService();
        var client = own.Start(("Jobs:Concurrency", $"{workers}"), ("Jobs:Threads", $"{workers}")).CreateClient();
        return await client.Run(OneRequest("/ensemble", EnsembleInEightParts));
    }

    private static void AssertQuantilesBetween(
        JsonNode merged,
        string level,
        JsonNode exact,
        string below,
        string above
    )
    {
        foreach (string path in PathsOfQuantiles)
        {
            double lowest = exact.Number(path.Replace("*", below));
            double highest = exact.Number(path.Replace("*", above));
            Assert.InRange(merged.Number(path.Replace("*", level)), lowest, highest);
        }
    }

    /// <summary>The attack rate of SIR from a vanishing seed, by iterating z = 1 - exp(-R0 z).</summary>
    private static double FinalSize(double r0)
    {
        double attackRate = 1;
        for (int i = 0; i < 2000; i++)
            attackRate = 1 - Math.Exp(-r0 * attackRate);
        return attackRate;
    }
}
