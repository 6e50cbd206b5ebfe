using System.Data.Common;
using Dapper;
using SirService.Core;

namespace SirService.Jobs.Storage;

/// <summary>
/// Jobs as workers see them. A chunk may be offered and begun many times, but only its one current holder can save, so
/// each step counts once.
/// </summary>
internal sealed class ChunkStore(JobDatabase database, Limits limits, IJobErrors errors)
{
    // A holder renews every second, so this outlasts a pause of the process or the database, but not a death.
    private const int LeaseSeconds = 15;

    // Each caller's oldest jobs are served first, and this bounds the queries of one round.
    private const int JobsAtOnce = 100;

    private const string IsHeld = "job = @Id AND number = @Number AND holder = @Holder";
    private const string BackToWaiting = "state = 'waiting', holder = NULL, due = NULL";

    // What a later release stored is left for that release's workers.
    private static readonly string IsReadable = $"format <= {Records.LatestFormat}";

    private string Due => $"{database.Now} + {LeaseSeconds}";

    public List<string> Unfinished()
    {
        string sql = $"""
            SELECT id FROM jobs WHERE ended IS NULL AND {IsReadable}
            ORDER BY row_number() OVER (PARTITION BY {JobSql.Caller} ORDER BY created), created LIMIT {JobsAtOnce}
            """;
        return Query<string>(sql);
    }

    public long ChunksLeft() => Query<long>("SELECT count(*) FROM job_chunks").Single();

    /// <summary>Of a job's first unfinished chunks, those not yet offered.</summary>
    public List<int> Waiting(string job, int window)
    {
        const string Sql = """
            SELECT number
            FROM (SELECT number, state FROM job_chunks WHERE job = @job ORDER BY number LIMIT @window) AS head
            WHERE state = 'waiting' ORDER BY number
            """;
        return Query<int>(Sql, new { job, window });
    }

    public void MarkOffered(string job, int number)
    {
        string sql = $"""
            UPDATE job_chunks SET state = 'offered', due = {Due}
            WHERE job = @job AND number = @number AND state = 'waiting'
            """;
        Execute(sql, new { job, number });
    }

    /// <summary>Takes back the chunks of dead workers, and returns how many there were.</summary>
    public int Recover() =>
        Execute($"UPDATE job_chunks SET {BackToWaiting}, crashes = crashes + 1 WHERE {IsOverdue("running")}");

    /// <summary>
    /// Where Hangfire holds fewer messages than there are offers, one was lost, and the old ones are made again.
    /// </summary>
    public void WithdrawOffers(long messages)
    {
        string sql = $"""
            UPDATE job_chunks SET state = 'waiting', due = NULL
            WHERE {IsOverdue("offered")}
            AND @messages < (SELECT count(*) FROM job_chunks WHERE due IS NOT NULL AND state = 'offered')
            """;
        Execute(sql, new { messages });
    }

    /// <summary>For a queue that starts empty, so that no offer has to wait for its lease to lapse.</summary>
    public void WithdrawAllOffers() =>
        Execute("UPDATE job_chunks SET state = 'waiting', due = NULL WHERE due IS NOT NULL AND state = 'offered'");

    /// <summary>0 for a chunk that is done.</summary>
    public int Crashes(string job, int number)
    {
        const string Sql = "SELECT crashes FROM job_chunks WHERE job = @job AND number = @number";
        return Query<int>(Sql, new { job, number }).SingleOrDefault();
    }

    public void RemoveExpired()
    {
        var expired = Query<string>($"SELECT id FROM jobs WHERE ended + keep < {database.Now} AND {IsReadable}");
        foreach (string job in expired)
            database.Remove(job);
        database.Shrink();
    }

    /// <summary>Null where it is done, cancelled or another's.</summary>
    public Lease? Claim(string job, int number) => database.Run(connection => Claim(connection, job, number));

    /// <summary>False where the job was cancelled, or the chunk taken back.</summary>
    public bool Renew(Lease lease) => Execute($"UPDATE job_chunks SET due = {Due} WHERE {IsHeld}", KeyOf(lease)) > 0;

    public void Release(Lease lease) => Execute($"UPDATE job_chunks SET {BackToWaiting} WHERE {IsHeld}", KeyOf(lease));

    public List<Piece> Pieces(string job, string kind, long first, int count) =>
        database.Run(connection => connection.Pieces(job, kind, first, count));

    /// <summary>False where the lease was lost, and then nothing is saved.</summary>
    public bool Save(Lease lease, Progress progress) =>
        database.Transact(transaction =>
        {
            if (progress.Bytes > 0 && !database.HasRoomFor(progress.Bytes))
                progress = Progress.Fatal(errors.Describe(NoRoom())) with { Failed = 0 };

            // The job's row is locked first, here and in a cancellation. So they cannot deadlock, and just one chunk
            // finds itself the last.
            var job = CountSteps(transaction, lease.Job.Id, progress);
            if (job is null || !TryAdvance(transaction, lease, progress))
                return false;

            transaction.Insert(job.Id, progress.Pieces);
            Settle(transaction, job, progress);
            return true;
        });

    /// <summary>Keeps the job from the workers of releases that know no marks.</summary>
    public void RequireMarks(string job)
    {
        string sql = $"""
            UPDATE jobs SET format = {Records.MarkedFormat}
            WHERE id = @job AND ended IS NULL AND format < {Records.MarkedFormat}
            """;
        Execute(sql, new { job });
    }

    /// <summary>
    /// Lets the holder of a merge put these pieces in place of all that one part stored. False where the lease was
    /// lost, and then nothing is changed.
    /// </summary>
    /// <exception cref="NotComputableException">The disk has no room for them.</exception>
    public bool ReplacePart(Lease lease, int part, Progress again)
    {
        if (!database.HasRoomFor(again.Bytes))
            throw NoRoom();

        // A part's pieces are numbered by the part, plus a multiple of the count of parts.
        const string OfPart = $"job_pieces WHERE job = @Id AND kind <> '{Piece.Input}' AND number % @Parts = @part";
        const string Reweigh = $"""
            UPDATE jobs SET bytes = bytes + @Bytes - (SELECT coalesce(sum(length(body)), 0) FROM {OfPart})
            WHERE id = @Id AND ended IS NULL
            """;
        const string ForgetCrashes = $"UPDATE job_chunks SET crashes = 0 WHERE {IsHeld}";
        var values = new
        {
            lease.Job.Id,
            lease.Job.Parts,
            part,
            again.Bytes,
        };
        return database.Transact(transaction =>
        {
            // The job's row is locked first, as in a save.
            if (transaction.Execute(Reweigh, values) == 0 || transaction.Execute(ForgetCrashes, KeyOf(lease)) == 0)
                return false;

            transaction.Execute($"DELETE FROM {OfPart}", values);
            transaction.Insert(lease.Job.Id, again.Pieces);
            return true;
        });
    }

    private static object KeyOf(Lease lease) =>
        new
        {
            lease.Job.Id,
            lease.Number,
            lease.Holder,
        };

    private static NotComputableException NoRoom() =>
        new(
            Failure.TooLarge,
            null,
            $"The service's disk has no room for this job's results. Delete jobs that have ended, and send it again."
        );

    // Null where the job has ended.
    private static StoredJob? CountSteps(DbTransaction transaction, string job, Progress progress)
    {
        const string Sql = """
            UPDATE jobs SET completed = completed + @Completed, failed = failed + @Failed, bytes = bytes + @Bytes
            WHERE id = @job AND ended IS NULL RETURNING *
            """;
        return transaction.Single<StoredJob>(
            Sql,
            new
            {
                job,
                progress.Completed,
                progress.Failed,
                progress.Bytes,
            }
        );
    }

    private static bool TryAdvance(DbTransaction transaction, Lease lease, Progress progress)
    {
        int steps = progress.Completed + progress.Failed;
        string change = progress.IsLast
            ? "DELETE FROM job_chunks"
            : $"UPDATE job_chunks SET done = done + {steps}, crashes = 0";
        return transaction.Execute($"{change} WHERE {IsHeld}", KeyOf(lease)) > 0;
    }

    private Lease? Claim(DbConnection connection, string job, int number)
    {
        string takeChunk = $"""
            UPDATE job_chunks SET state = 'running', holder = @holder, due = {Due}
            WHERE job = @job AND number = @number AND state IN ('waiting', 'offered')
            AND EXISTS (SELECT 1 FROM jobs WHERE id = @job AND {IsReadable})
            RETURNING done, crashes
            """;
        string holder = Guid.NewGuid().ToString("N");
        var taken = connection
            .Query<(int Done, int Crashes)>(
                takeChunk,
                new
                {
                    job,
                    number,
                    holder,
                }
            )
            .AsList();
        if (taken is not [var chunk])
            return null;

        const string StartJob = "UPDATE jobs SET state = 'running' WHERE id = @job AND ended IS NULL RETURNING *";
        var started = connection.QuerySingleOrDefault<StoredJob>(StartJob, new { job });
        return started is null ? null : new Lease(started, number, holder, chunk.Done, chunk.Crashes);
    }

    // Ends the job if this progress does, or lets its merge begin.
    private void Settle(DbTransaction transaction, StoredJob job, Progress progress)
    {
        const string ReleaseMerge = "UPDATE job_chunks SET state = 'waiting' WHERE job = @Id AND state = 'held'";
        int stepsLeft = job.Total - job.Completed - job.Failed;
        if (progress.Error is { } error)
            database.End(transaction, job.Id, "failed", error.GetRawText());
        else if (stepsLeft == 0)
            database.End(transaction, job.Id, job.Completed > 0 ? "succeeded" : "failed");
        else if (job.Bytes > limits.JobBytes)
            database.End(transaction, job.Id, "failed", errors.Describe(ResultsTooLarge()).GetRawText());
        else if (stepsLeft == 1)
            transaction.Execute(ReleaseMerge, new { job.Id });
    }

    private NotComputableException ResultsTooLarge() =>
        new(
            Failure.TooLarge,
            null,
            $"The job's results passed the limit of {limits.JobBytes} bytes. "
                + $"Send fewer requests, or name fewer output.series."
        );

    private string IsOverdue(string state) =>
        $"""
            (job, number) IN (
                SELECT job, number FROM job_chunks
                WHERE state = '{state}' AND due < {database.Now} {database.SkipLocked})
            """;

    private int Execute(string sql, object? values = null) =>
        database.Run(connection => connection.Execute(sql, values));

    private List<T> Query<T>(string sql, object? values = null) =>
        database.Run(connection => connection.Query<T>(sql, values).AsList());
}
