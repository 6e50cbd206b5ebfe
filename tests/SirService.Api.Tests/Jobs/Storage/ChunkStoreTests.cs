using SirService.Jobs.Storage;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public sealed class ChunkStoreTests : IDisposable
{
    private const int FirstChunk = 0;

    private static readonly string TwoAnalyses = Batch("/analyze", "{ 'model': 'sir' }", "{ 'model': 'seir' }");

    private readonly IdleJobs jobs = new(("Jobs:KeepHours", "2"));

    [Fact]
    public async Task Only_the_current_holder_of_a_chunk_can_save_and_only_once()
    {
        string job = await jobs.Client.Submit(TwoAnalyses);
        var store = jobs.Chunks;

        // While a lease lasts, nobody else gets the chunk.
        var stale = store.Claim(IdOf(job), FirstChunk);
        Assert.Null(store.Claim(IdOf(job), FirstChunk));
        Assert.Equal(0, store.Recover());

        // Once it is overdue, the chunk is taken back.
        jobs.Execute("UPDATE job_chunks SET due = 0");
        Assert.Equal(1, store.Recover());
        var current = store.Claim(IdOf(job), FirstChunk);

        Assert.False(store.Renew(stale));
        Assert.False(store.Save(stale, Progress.Done()));
        Assert.True(store.Save(current, Progress.Done()));
        Assert.False(store.Save(current, Progress.Done()));

        var status = await Get(job, client: jobs.Client);
        Assert.Equal("running 1+0/2", status.Progress());
    }

    [Fact]
    public async Task A_result_expires_and_its_rows_are_removed()
    {
        string job = await jobs.Client.Submit(TwoAnalyses);
        await jobs.Client.DeleteAsync(job);

        // An hour after it was cancelled, it is still there.
        jobs.Execute("UPDATE jobs SET ended = ended - 3600");
        jobs.Chunks.RemoveExpired();
        await jobs.Client.Result(job);

        // Just over two hours after, it is gone.
        jobs.Execute("UPDATE jobs SET ended = ended - 3602");
        await Get($"{job}/result", status: 404, jobs.Client);

        // Only an instance that runs jobs removes the rows. Making a client starts it.
        jobs.Instances.Start().CreateClient();
        await Eventually(() => jobs.CountRows("jobs") == 0 && jobs.CountRows("job_pieces") == 0);
    }

    [Fact]
    public async Task A_job_of_a_later_format_is_left_to_its_own_release()
    {
        string job = await jobs.Client.Submit(TwoAnalyses);

        jobs.Execute($"UPDATE jobs SET format = {Records.LatestFormat + 1}");

        var problem = await Get(job, status: 503, jobs.Client);
        Assert.Contains("later release", problem.Text("detail"));
        Assert.Empty(jobs.Chunks.Unfinished());
        Assert.Null(jobs.Chunks.Claim(IdOf(job), FirstChunk));
    }

    public void Dispose() => jobs.Dispose();
}
