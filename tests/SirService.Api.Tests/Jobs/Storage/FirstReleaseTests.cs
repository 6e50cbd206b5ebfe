using static SirService.Tests.JobCalls;

namespace SirService.Tests;

/// <summary>
/// release-0.1.0.sql holds what that release wrote, with only the ids changed: an ensemble and a sweep whose service
/// was killed after the first of their two parts, and two batches that had ended.
/// </summary>
public class FirstReleaseTests
{
    // Every outbreak stays under a tenth of the people, so 0.1.0 counted them all as extinct.
    private const string Ensemble = """
        {
          'simulation': {
            'model': 'sir',
            'parameters': { 'r0': 200, 'infectiousPeriod': 5 },
            'initial': { 'S': 400, 'I': 1, 'R': 19599 },
            'time': { 'end': 600, 'step': 600 },
            'solver': { 'method': 'gillespie' }
          },
          'members': 4000,
          'thresholds': [{ 'series': 'I', 'value': 50 }]
        }
        """;

    private const string Sweep = """
        {
          'simulation': {
            'model': 'sir',
            'population': 200,
            'time': { 'end': 100, 'step': 100 },
            'solver': { 'method': 'gillespie' }
          },
          'axes': [{ 'parameter': 'r0', 'from': 1, 'to': 3, 'count': 201 }]
        }
        """;

    private static readonly StoredDump Dump = new("release-0.1.0.sql");

    [Fact]
    public async Task Its_jobs_open_and_complete_on_SQLite()
    {
        using var service = new JobService();
        await Dump.LoadInto(service);

        await AssertEveryJob(service.Client);
    }

    [SkippableFact]
    public async Task Its_jobs_open_and_complete_on_PostgreSQL()
    {
        using var postgres = new Postgres();
        await Dump.LoadInto(postgres);
        await using var service = Start(postgres.Setting);

        await AssertEveryJob(service.CreateClient());
    }

    private static async Task AssertEveryJob(HttpClient client)
    {
        await AssertEnsemble(client, StoredDump.Job('1'));
        await AssertSweep(client, StoredDump.Job('2'));
        await AssertEndedBatch(client, StoredDump.Job('3'), "succeeded 1+1/2");
        await AssertEndedBatch(client, StoredDump.Job('4'), "succeeded 2+0/2");
    }

    private static async Task AssertEnsemble(HttpClient client, string job)
    {
        var resumed = await client.Result(job);
        var ofOneEngine = await client.Run(OneRequest("/ensemble", Ensemble));

        // One case at R = 4, to four standard errors.
        Near.Equal(1 / 4.0, resumed.Number("extinctionProbability"), relative: 0, absolute: 0.028);
        Assert.Equal(ofOneEngine.ToJsonString(), resumed.ToJsonString());
    }

    private static async Task AssertSweep(HttpClient client, string job)
    {
        var resumed = await client.Result(job);
        var ofItsRoute = await Post("/sweep", Sweep);

        Assert.Equal(ofItsRoute.At("runs").ToJsonString(), resumed.At("runs").ToJsonString());
    }

    private static async Task AssertEndedBatch(HttpClient client, string job, string progress)
    {
        var batch = await client.Result(job);
        using var table = await client.GetAsync($"{job}/result?format=csv");

        Assert.Equal(progress, batch.Progress());
        Assert.Equal([0, 1], batch.NumberOfEach("items", "index"));
        Assert.Equal(200, (int)table.StatusCode);
    }
}
