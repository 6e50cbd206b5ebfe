using Dapper;
using static SirService.Jobs.Storage.JobSql;

namespace SirService.Jobs.Storage;

/// <summary>Tells whose turn it is, so that one caller's jobs cannot keep all workers from another's.</summary>
internal sealed class Turns(JobDatabase database)
{
    private const string CallerOfJob = $"(SELECT {Caller} FROM jobs WHERE id = @job)";

    // The test of "due" lets the database use its index.
    private const string RunningChunks = """
        job_chunks AS chunk JOIN jobs AS parent ON parent.id = chunk.job
        WHERE chunk.due IS NOT NULL AND chunk.state = 'running'
        """;

    private const string IsReady = "job_chunks.state IN ('waiting', 'offered')";

    /// <summary>The next chunk of each caller who has none running.</summary>
    /// <param name="job">If given, its caller is left out.</param>
    public List<(string Job, int Number)> PassedOver(string? job = null)
    {
        string isOther = job is null ? "TRUE" : $"{Caller} <> {CallerOfJob}";

        // Their order is drawn by lot, so that none is always last.
        string sql = $"""
            SELECT id, (SELECT min(number) FROM job_chunks WHERE job = candidates.id AND {IsReady})
            FROM (
                SELECT id, row_number() OVER (PARTITION BY {Caller} ORDER BY created) AS place FROM jobs
                WHERE ended IS NULL AND format <= {Records.LatestFormat} AND {isOther}
                AND {Caller} NOT IN (SELECT {Caller} FROM {RunningChunks})
                AND EXISTS (SELECT 1 FROM job_chunks WHERE job = jobs.id AND {IsReady})) AS candidates
            WHERE place = 1 ORDER BY random()
            """;
        return Chunks(sql, job);
    }

    /// <summary>Whether this job's caller has a chunk running.</summary>
    public bool IsServed(string job) => RunningForCallerOf(job).Count > 0;

    /// <summary>
    /// Whether this is the last of several chunks that its caller has running, while another caller has none. A
    /// caller's first chunk never is, so even the longest comes to its end.
    /// </summary>
    public bool IsInTheWay(Lease lease)
    {
        var running = RunningForCallerOf(lease.Job.Id);
        bool isLastOfSeveral = running.Count > 1 && running[^1] == (lease.Job.Id, lease.Number);
        return isLastOfSeveral && PassedOver(lease.Job.Id).Count > 0;
    }

    private List<(string Job, int Number)> RunningForCallerOf(string job)
    {
        const string Sql = $"""
            SELECT chunk.job, chunk.number FROM {RunningChunks} AND {Caller} = {CallerOfJob}
            ORDER BY parent.created, chunk.job, chunk.number
            """;
        return Chunks(Sql, job);
    }

    private List<(string Job, int Number)> Chunks(string sql, string? job) =>
        database.Run(connection => connection.Query<(string, int)>(sql, new { job }).AsList());
}
