namespace SirService.Tests;

public class KilledServiceTests
{
    [Fact]
    public async Task The_single_service_finishes_a_job_after_kill_9()
    {
        using var folder = new TempFolder();
        using var first = await ServiceProcess.StartAsync([("Jobs:Folder", folder.Path), .. InterruptedJob.OneAtATime]);
        string job = await InterruptedJob.RunPartWay(first.Client);

        first.Kill();
        using var second = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));

        await InterruptedJob.AssertFinishes(second.Client, job);
    }
}
