namespace SirService.Tests;

/// <summary>Sweeps and ensembles that are cut into parts.</summary>
public class LargeJobTests(JobService service) : IClassFixture<JobService>
{
    /// <summary>In 8 parts.</summary>
    public const string Random = """
        {'simulation': {'model': 'sir', 'population': 60, 'time': {'end': 200, 'step': 20}, 'solver': {'method': 'gillespie'}}, 'members': 12000, 'seed': 4,
         'uncertain': [{'parameter': 'r0', 'distribution': 'uniform', 'min': 1, 'max': 4}, {'parameter': 'infectiousPeriod', 'distribution': 'gamma', 'mean': 7, 'sd': 1}],
         'thresholds': [{'series': 'I', 'value': 12}], 'scenarios': [{'parameters': {'infectiousPeriod': 4}}]}
        """;

    [Fact]
    public async Task An_ensemble_in_parts_has_the_members_of_the_route_and_quantiles_within_the_bound()
    {
        var merged = await service.Client.Run($"{{'route': '/ensemble', 'request': {Random} }}");
        var exact = await Post(
            "/ensemble",
            Random.Replace("'seed'", "'quantiles': [0.019, 0.031, 0.494, 0.506, 0.969, 0.981], 'seed'")
        );
        Assert.Contains("8 parts. Each quantile is that of a level within 0.0056", merged.Text("warnings/-1/message"));
        foreach (
            string path in (string[])
                [
                    "thresholds/0/probability",
                    "extinctionProbability",
                    "outcomes/peaks/I/time/mean",
                    "scenarios/0/difference/infectionsAverted/mean",
                ]
        )
            Near.Equal(exact.Number(path), merged.Number(path), 1e-9);
        Near.Equal(exact.Number("sensitivity/r0/attackRate"), merged.Number("sensitivity/r0/attackRate"), 0, 0.005);

        foreach (
            var (low, level, high) in new[]
            {
                ("0.019", "0.025", "0.031"),
                ("0.494", "0.5", "0.506"),
                ("0.969", "0.975", "0.981"),
            }
        )
        {
            foreach (
                string path in (string[])
                    [
                        "outcomes/peaks/I/time/quantiles/*",
                        "bands/S/*/2",
                        "bands/incidence/*/1",
                        "scenarios/0/result/bands/R/*/-1",
                        "scenarios/0/difference/peaks/I/time/quantiles/*",
                    ]
            )
                Assert.InRange(
                    merged.Number(path.Replace("*", level)),
                    exact.Number(path.Replace("*", low)),
                    exact.Number(path.Replace("*", high))
                );
        }

        await OpenApiTests.AssertConforms(merged, "/ensemble", "post", "200");
    }

    [Fact]
    public async Task More_members_than_a_request_may_have_follow_the_final_size_equation()
    {
        var reply = await service.Client.Run(
            """
            {'route': '/ensemble', 'request': {'members': 100002, 'uncertain': [{'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 4}],
             'simulation': {'model': 'sir', 'parameters': {'infectiousPeriod': 5}, 'population': 1e7, 'time': {'end': 300, 'step': 300}, 'output': {'series': ['R']}}}}
            """
        );
        Assert.Equal(100_002, reply.Number("members"));
        Assert.All(reply.At("outcomes/attackRate/quantiles").AsObject(), quantile =>
            Near.Equal(Jobs.FinalSize(2 + (2 * double.Parse(quantile.Key, null))), (double)quantile.Value, 1e-4)
        );
    }

    [Fact]
    public async Task A_seed_gives_the_same_result_on_one_worker_or_three()
    {
        using JobService one = new(),
            three = new();
        string job = $"{{'route': '/ensemble', 'request': {Random} }}";
        var alone = await one.Start(("Jobs:Concurrency", "1"), ("Jobs:Threads", "1")).CreateClient().Run(job);
        Assert.Equal(
            alone.ToJsonString(),
            (await three.Start(("Jobs:Concurrency", "3"), ("Jobs:Threads", "3")).CreateClient().Run(job)).ToJsonString()
        );
    }

    [Theory]
    [InlineData("{'model': 'sir', 'population': 50, 'solver': {'method': 'gillespie'}}", "r0", 4, 300)]
    [InlineData("{'model': 'seir', 'time': {'end': 5}}", "r0", 4, 7000)]
    [InlineData(
        "{'definition': {'compartments': ['x'], 'parameters': {'a': 1}, 'initial': {'x': 1}, 'equations': {'x': 'sqrt(a - 25100)'}}, 'time': {'end': 1}}",
        "a",
        25200,
        25200
    )]
    public async Task A_sweep_in_parts_is_the_routes_reply_even_where_a_whole_part_fails(
        string simulation,
        string parameter,
        int to,
        int count
    )
    {
        string request =
            $"{{'simulation': {simulation}, 'axes': [{{'parameter': '{parameter}', 'from': 1, 'to': {to}, 'count': {count} }}]}}";
        string job = await service.Client.Submit($"{{'route': '/sweep', 'request': {request} }}");
        Assert.True((await service.Client.Ended(job)).Number("total") > 2);
        Assert.Equal((await Post("/sweep", request)).ToJsonString(), (await service.Client.Result(job)).ToJsonString());
    }
}
