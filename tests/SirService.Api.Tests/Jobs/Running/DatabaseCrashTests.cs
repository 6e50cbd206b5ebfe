namespace SirService.Tests;

public class DatabaseCrashTests
{
    [SkippableFact]
    public async Task A_job_outlasts_a_crash_of_PostgreSQL_and_other_routes_never_notice()
    {
        using var postgres = new Postgres();
        await using var service = Start([postgres.Setting, .. InterruptedJob.OneAtATime]);
        var client = service.CreateClient();
        string job = await InterruptedJob.RunPartWay(client, postgres.Execute);

        postgres.Crash();
        var problem = await Get(job, status: 503, client);
        Assert.Contains("database", problem.Text("detail"));
        await Post("/simulate", Simulations.Sir, client: client);

        postgres.Start();
        postgres.Execute(InterruptedJob.ReleaseParts);
        await InterruptedJob.AssertFinishes(client, job);
    }
}
