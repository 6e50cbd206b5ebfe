using System.IO.Pipelines;
using System.Text;
using System.Text.RegularExpressions;
using SirService.Jobs.Storage;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

/// <summary>The real program, told to stop. Its delay is long enough for a slow machine to see it unready.</summary>
public class ShutdownTests
{
    private const int NoAnswer = 0;

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan ExitDeadline = TimeSpan.FromMinutes(2);

    [SkippableFact]
    public async Task At_shutdown_readiness_fails_a_request_under_way_is_answered_and_a_running_job_is_handed_back()
    {
        Installed.RequirePosix("It sends SIGTERM.");
        using var folder = new TempFolder();
        using var service = await ServiceProcess.StartAsync(
            ("Shutdown:DelaySeconds", "15"),
            ("Shutdown:DrainSeconds", "120"),
            ("Jobs:Folder", folder.Path)
        );
        string job = await service.Client.Submit(OneRequest("/simulate", Simulations.Endless));
        await service.Client.Until(job, status => status.Text("state") == "running");

        // A request begins with blanks, and the rest of its body is held back until the port has closed.
        var body = new Pipe();
        await body.Writer.WriteAsync(Encoding.UTF8.GetBytes(new string(' ', 60_000)));
        var underWay = service.Client.PostAsync("/simulate", new StreamContent(body.Reader.AsStream()));
        await Eventually(() => HasOnePostUnderWay(service));

        await ServiceProcess.Signal(service.Process, "TERM");
        await Eventually(async () => await service.StatusAsync("/health/ready") == 503);
        await Eventually(async () => await service.StatusAsync("/health/live") == NoAnswer);

        await body.Writer.WriteAsync("""{"model": "sir"}"""u8.ToArray());
        await body.Writer.CompleteAsync();
        var reply = await Read(await underWay);
        Assert.Equal("sir", reply.Text("model"));

        await service.Process.WaitForExitAsync().WaitAsync(ExitDeadline);
        Assert.Equal(0, service.Process.ExitCode);
        Assert.Equal([0], WaitingChunks(folder.Path, job));
    }

    private static async Task<bool> HasOnePostUnderWay(ServiceProcess service)
    {
        string metrics = await service.Client.GetStringAsync("/metrics");
        return Regex.IsMatch(metrics, "^http_server_active.*POST.* 1$", RegexOptions.Multiline);
    }

    private static List<int> WaitingChunks(string folder, string job)
    {
        using var database = new SqliteDatabase(folder);
        var store = new ChunkStore(database, new(), errors: null);
        return store.Waiting(IdOf(job), window: 1);
    }
}
