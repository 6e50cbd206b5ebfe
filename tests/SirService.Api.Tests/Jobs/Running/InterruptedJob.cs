namespace SirService.Tests;

/// <summary>
/// The job that the tests of crashes interrupt. Each of them may have to wait for a lease of 15 seconds to run out.
/// </summary>
internal static class InterruptedJob
{
    /// <summary>SQL that lets workers have the parts that a test has held back, but not yet their merge.</summary>
    public const string ReleaseParts = "UPDATE job_chunks SET state = 'waiting' WHERE state = 'held' AND number < 10";

    private const string HoldLastPart = "UPDATE job_chunks SET state = 'held' WHERE number = 9";

    // In 10 parts, each long enough to be caught running, and a last step that merges them.
    private const string Job = """
        {
          'route': '/ensemble',
          'request': {
            'members': 33000,
            'simulation': {
              'model': 'sir',
              'population': 400,
              'time': { 'end': 200, 'step': 20 },
              'solver': { 'method': 'gillespie' }
            }
          }
        }
        """;

    private static readonly Lazy<Task<string>> UndisturbedResult = new(RunUndisturbed);

    /// <summary>Settings that make a worker run one chunk at a time, on one thread.</summary>
    public static (string Key, string Value)[] OneAtATime => [("Jobs:Concurrency", "1"), ("Jobs:Threads", "1")];

    public static Task<string> Submit(HttpClient client) => client.Submit(Job);

    /// <summary>
    /// Submits the job, and waits until some of it is saved. It cannot end before <see cref="ReleaseParts"/>.
    /// </summary>
    /// <param name="client">Of a service that runs <see cref="OneAtATime"/>.</param>
    /// <param name="execute">Runs SQL in its database.</param>
    public static async Task<string> RunPartWay(HttpClient client, Action<string> execute)
    {
        // Another job keeps the worker busy until the last part is out of its reach.
        string endless = await client.Submit(JobCalls.OneRequest("/simulate", Simulations.Endless));
        await client.Until(endless, status => status.Text("state") == "running");
        string job = await Submit(client);
        execute(HoldLastPart);
        await client.DeleteAsync(endless);

        var status = await client.PartlyDone(job);
        Assert.Equal("running", status.Text("state"));
        return job;
    }

    /// <summary>Asserts that each step counts once, and that the result is that of an undisturbed run.</summary>
    public static async Task AssertFinishes(HttpClient client, string job)
    {
        string expected = await UndisturbedResult.Value;

        var status = await client.Ended(job);
        var result = await client.Result(job);

        Assert.Equal("succeeded 11+0/11", status.Progress());
        Assert.Equal(expected, result.ToJsonString());
    }

    private static async Task<string> RunUndisturbed()
    {
        using var service = new JobService();
        var result = await service.Client.Run(Job);
        return result.ToJsonString();
    }
}
