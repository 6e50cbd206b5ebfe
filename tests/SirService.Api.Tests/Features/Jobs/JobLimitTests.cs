using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public sealed class JobLimitTests : IDisposable
{
    private readonly JobService service = new();

    [Fact]
    public async Task A_job_has_no_time_budget()
    {
        const string Slow = "{ 'model': 'sir', 'solver': { 'method': 'rk4', 'step': 1e-3 } }";
        var client = service.Start(("Limits:BudgetSeconds", "0.001")).CreateClient();
        await Post("/simulate", Slow, status: 422, client);

        var result = await client.Run(Batch("/simulate", Slow));

        Assert.Equal(365_000, result.Number("items/0/result/solver/steps"));
    }

    [Fact]
    public async Task An_operator_can_bound_a_step_and_what_a_caller_stores()
    {
        var client = service.Start(("Jobs:StepMinutes", "0.01"), ("Jobs:MostGigabytes", "1e-9")).CreateClient();
        string endless = Batch("/simulate", Simulations.Endless);

        string job = await client.Submit(endless);
        var result = await client.Result(job);
        Assert.Equal("budget-spent", result.Text("items/0/error/cause"));

        var refusal = await Post("/jobs", endless, status: 429, client);
        Assert.Contains("Delete some", refusal.Text("detail"));

        // Removing the first job makes room for another.
        await client.DeleteAsync(job);
        await client.Submit(endless);
    }

    [Fact]
    public async Task Results_past_the_limit_end_the_job_and_those_before_it_stay()
    {
        var client = service.Start(("Limits:JobBytes", "1000"), ("Jobs:Concurrency", "1")).CreateClient();

        string job = await client.Submit(Batch("/simulate", Enumerable.Repeat(Simulations.Sir, 3)));
        var status = await client.Ended(job);
        var result = await client.Result(job);

        Assert.Equal("failed 1+0/3", status.Progress());
        Assert.Equal("too-large", status.Text("error/cause"));
        Assert.Single(result.Items("items"));
    }

    public void Dispose() => service.Dispose();
}
