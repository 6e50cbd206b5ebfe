using Dapper;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class KilledServiceTests
{
    [Fact]
    public async Task The_single_service_finishes_a_job_after_kill_9()
    {
        using var folder = new TempFolder();
        using var first = await ServiceProcess.StartAsync([("Jobs:Folder", folder.Path), .. InterruptedJob.OneAtATime]);
        string job = await InterruptedJob.RunPartWay(first.Client, sql => Execute(folder, sql));

        first.Kill();
        using var second = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        Execute(folder, InterruptedJob.ReleaseParts);

        await InterruptedJob.AssertFinishes(second.Client, job);
    }

    private static void Execute(TempFolder folder, string sql)
    {
        using var database = new SqliteDatabase(folder.Path);
        database.Run(connection => connection.Execute(sql));
    }
}
