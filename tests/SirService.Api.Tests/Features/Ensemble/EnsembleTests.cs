using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Hosting;
using SirService.Api.Http.Load;

namespace SirService.Tests;

public class EnsembleTests
{
    private const string Sir =
        "'simulation': {'model': 'sir', 'parameters': {'r0': 2, 'infectiousPeriod': 5}, 'initial': {'S': 999990, 'I': 10}}";
    private const string UniformR0 = "{'parameter': 'r0', 'distribution': 'uniform', 'min': 1.5, 'max': 3.5}";

    private static double Peak(double r0) => 1e6 - (1e6 / r0 * (1 + Math.Log(r0 * 0.99999)));

    [Fact]
    public async Task Outcomes_thresholds_and_sensitivity_follow_from_the_closed_form()
    {
        var reply = await Post(
            "/ensemble",
            $$"""
            {{{Sir}}, 'members': 2000, 'thresholds': [{'series': 'I', 'value': {{Peak(
                3
            )}} }, {'series': 'rt', 'value': 2}],
             'uncertain': [{{UniformR0}}, {'parameter': 'infectiousPeriod', 'distribution': 'triangular', 'min': 3, 'mode': 5, 'max': 8}]}
            """
        );
        Assert.InRange(reply.Number("outcomes/peaks/I/value/quantiles/0.25"), Peak(1.998), Peak(2.002));
        Near.Equal(0.25, reply.Number("thresholds/0/probability"), 0, 1 / 2000.0);
        Near.Equal(0.75, reply.Number("thresholds/1/probability"), 0, 1 / 2000.0);
        Near.Equal(1, reply.Number("sensitivity/r0/peaks/I/value"), 1e-4);
        Near.Equal(0, reply.Number("sensitivity/infectiousPeriod/peaks/I/value"), 0, 0.1);
        Assert.InRange(reply.Number("sensitivity/infectiousPeriod/peaks/I/time"), 0.8, 1);
        Assert.Equal(["S", "I", "R", "incidence"], reply["bands"].AsObject().Select(band => band.Key));
        Assert.Null(reply.At("extinctionProbability"));
    }

    [Fact]
    public async Task Bands_are_the_quantiles_at_each_point()
    {
        var reply = await Post(
            "/ensemble",
            """
            {'simulation': {'model': 'malthus', 'initial': {'P': 1}, 'time': {'end': 10}}, 'members': 1001, 'quantiles': [0.9, 0.1],
             'uncertain': [{'parameter': 'growthRate', 'distribution': 'normal', 'mean': 0, 'sd': 0.1}]}
            """
        );
        double rate = Math.Log(reply.Number("bands/P/0.9/1"));
        Near.Equal(0.128155, rate, 0, 0.001);
        Near.Series(Enumerable.Range(0, 11).Select(t => Math.Exp(rate * t)), reply.Numbers("bands/P/0.9"), 1);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("tau-leap")]
    public async Task A_seed_gives_the_same_reply_on_any_number_of_threads(string method)
    {
        async Task<string> Run(int threads, int seed)
        {
            await using var service = Start(("Queue:Threads", $"{threads}"));
            return (
                await Post(
                    "/ensemble",
                    $"{{'simulation': {{'model': 'seir', 'solver': {{'method': '{method}'}}, 'output': {{'precision': 17}}}}, 'members': 601, 'seed': {seed}, 'uncertain': [{UniformR0}]}}",
                    client: service.CreateClient()
                )
            )["bands"]
                .ToJsonString();
        }

        string alone = await Run(1, 5);
        Assert.Equal(alone, await Run(5, 5));
        Assert.NotEqual(alone, await Run(1, 6));
    }

    [Fact]
    public async Task Scenarios_share_their_draws()
    {
        var reply = await Post(
            "/ensemble",
            $$"""
            {{{Sir}}, 'members': 200, 'uncertain': [{{UniformR0}}], 'scenarios': [{'name': 'nothing'}, {'events': [{'time': 0, 'from': 'S', 'to': 'R', 'amount': 100}]}]}
            """
        );
        Assert.All(reply.At("scenarios/0/difference/infectionsAverted/quantiles").AsObject(), quantile =>
            Assert.Equal(0, quantile.Value.GetValue<double>())
        );

        // A dose averts z / (1 - r0 (1 - z)) infections: 1.56 at R0 1.5 and 1.10 at 3.5. Unshared draws would differ by thousands of times that.
        Assert.InRange(reply.Number("scenarios/1/difference/infectionsAverted/quantiles/0.025"), 109, 112);
        Assert.InRange(reply.Number("scenarios/1/difference/infectionsAverted/quantiles/0.975"), 148, 156);
    }

    [Fact]
    public async Task A_distribution_that_leaves_the_range_is_cut_and_says_so()
    {
        var reply = await Post(
            "/ensemble",
            """
            {'simulation': {'model': 'sir', 'time': {'end': 1}, 'output': {'series': ['rt']}}, 'quantiles': [0], 'uncertain': [{'parameter': 'r0', 'distribution': 'normal', 'mean': 1, 'sd': 1}]}
            """
        );
        Assert.StartsWith("15.9%", reply.Text("warnings/-1/message"));
        Assert.InRange(reply.Number("bands/rt/0/0"), 1e-9, 0.004);
    }

    [Fact]
    public async Task Members_that_fail_are_counted_and_left_out()
    {
        // y = 1 / (1 - k t) blows up within the run where k passes 1.
        var reply = await Post(
            "/ensemble",
            """
            {'simulation': {'definition': {'compartments': ['y'], 'parameters': {'k': 1}, 'equations': {'y': 'k * y^2'}}, 'initial': {'y': 1}, 'time': {'end': 1}},
             'members': 100, 'uncertain': [{'parameter': 'k', 'distribution': 'uniform', 'min': 0, 'max': 1.25}]}
            """
        );
        Assert.Equal(20, reply.Number("failures/count"));
        Assert.Equal("blow-up", reply.Text("failures/first/0/cause"));
        Assert.Contains("members-failed", reply.Warnings());
        Near.Equal(2, reply.Number("bands/y/0.5/1"), 0.03);
    }

    [Fact]
    public async Task A_full_queue_turns_heavy_work_away_and_still_simulates()
    {
        await using var service = Start(("Queue:Length", "0"));
        var client = service.CreateClient();
        using var release = new ManualResetEventSlim();
        var running = service
            .Services.GetRequiredService<WorkQueue>()
            .RunHeavyAsync(_ => release.Wait(TimeSpan.FromMinutes(1)), default)
            .AsTask();

        using var refused = await client.PostAsync("/ensemble", Body($"{{{Sir}, 'uncertain': [{UniformR0}]}}"));
        Assert.Contains("queue", (await Read(refused, 503)).Text("detail"));
        Assert.True(refused.Headers.RetryAfter.Delta > TimeSpan.Zero);
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        Assert.Equal("sir", (await Post("/simulate", "{'model': 'sir'}", client: client)).Text("model"));

        release.Set();
        await running;
        Assert.Equal(
            1000,
            (await Post("/ensemble", $"{{{Sir}, 'uncertain': [{UniformR0}]}}", client: client)).Number("members")
        );
    }

    [Theory]
    [InlineData("'members': 10", "uncertain", "would be the same")]
    [InlineData($"'members': 100001, 'uncertain': [{UniformR0}]", "members", "1 to 100000")]
    [InlineData($"'quantiles': [95], 'uncertain': [{UniformR0}]", "quantiles", "0 to 1")]
    [InlineData(
        $"'thresholds': [{{'series': 'H', 'value': 1}}], 'uncertain': [{UniformR0}]",
        "thresholds[0].series",
        "no series 'H'"
    )]
    [InlineData(
        "'uncertain': [{'parameter': 'r0', 'distribution': 'normal', 'mean': 2, 'sd': 1, 'min': 1}]",
        "uncertain[0].min",
        "does not apply"
    )]
    [InlineData(
        "'uncertain': [{'parameter': 'r0', 'distribution': 'beta', 'mean': 0.5, 'sd': 0.6}]",
        "uncertain[0].sd",
        "square root"
    )]
    [InlineData(
        "'uncertain': [{'parameter': 'gamma', 'distribution': 'uniform', 'min': -3, 'max': 1}]",
        "uncertain[0]",
        "outside the range"
    )]
    public Task A_fault_is_reported_at_its_field(string request, string field, string mention) =>
        Refuses("/ensemble", $"{{{Sir}, {request}}}", field, mention);
}
