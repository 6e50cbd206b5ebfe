namespace SirService.Tests;

public class RecoveryTests
{
    [Fact]
    public async Task An_item_that_keeps_killing_its_worker_fails_alone_and_a_lost_offer_is_made_again()
    {
        using var jobs = new IdleJobs();

        // Enough for two items in each chunk, so that chunk 1 starts with item 2.
        var requests = Enumerable.Repeat(Simulations.Sir, 400);
        string job = await jobs.Client.Submit(JobCalls.Batch("/analyze", requests));
        jobs.Execute("UPDATE job_chunks SET state = 'offered', due = 0 WHERE number = 0");
        jobs.Execute("UPDATE job_chunks SET state = 'running', due = 0, crashes = 4 WHERE number = 1");

        // A chunk with so many crashes runs alone in its process. In this one it would hold up other tests' jobs.
        using var worker = await ServiceProcess.StartAsync(
            ("Jobs:Folder", jobs.Instances.Folder),
            ("Jobs:Role", "worker")
        );
        var status = await jobs.Client.Ended(job);
        var result = await jobs.Client.Result(job);

        Assert.Equal("succeeded 399+1/400", status.Progress());
        Assert.Contains("workers in a row", result.Text("items/2/error/detail"));

        // A worker serves no route of jobs itself.
        Assert.Equal(404, await worker.StatusAsync(job));
    }
}
