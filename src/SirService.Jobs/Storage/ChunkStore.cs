using Dapper;
using SirService.Core;

namespace SirService.Jobs.Storage;

/// <summary>Jobs as workers see them. A chunk may be offered and begun many times, but only its one current holder can save, so each step counts once.</summary>
internal sealed class ChunkStore(JobDatabase database, Limits limits, IJobErrors errors)
{
    private const int LeaseSeconds = 15,
        JobsAtOnce = 100;
    private const string Held = "job = @Id AND number = @Number AND holder = @Holder";

    private string Due => $"{database.Now} + {LeaseSeconds}";

    public List<string> Unfinished() =>
        database.Run(connection =>
            connection
                .Query<string>(
                    $"SELECT id FROM jobs WHERE ended IS NULL AND format <= {Records.Format} ORDER BY created LIMIT {JobsAtOnce}"
                )
                .AsList()
        );

    public long ChunksLeft() =>
        database.Run(connection => connection.ExecuteScalar<long>("SELECT count(*) FROM job_chunks"));

    /// <summary>Of a job's first unfinished chunks, those not yet offered.</summary>
    public List<int> Waiting(string job, int window) =>
        database.Run(connection =>
            connection
                .Query<int>(
                    "SELECT number FROM (SELECT number, state FROM job_chunks WHERE job = @job ORDER BY number LIMIT @window) AS head WHERE state = 'waiting' ORDER BY number",
                    new { job, window }
                )
                .AsList()
        );

    public void MarkOffered(string job, int number) =>
        Execute(
            $"UPDATE job_chunks SET state = 'offered', due = {Due} WHERE job = @job AND number = @number AND state = 'waiting'",
            new { job, number }
        );

    /// <summary>Takes back the chunks of dead workers, and returns how many there were.</summary>
    public int Recover() =>
        Execute(
            $"UPDATE job_chunks SET state = 'waiting', holder = NULL, due = NULL, crashes = crashes + 1 WHERE {Overdue("running")}"
        );

    /// <summary>Where Hangfire holds fewer messages than there are offers, one was lost, and the old ones are made again.</summary>
    public void WithdrawOffers(long messages) =>
        Execute(
            $"UPDATE job_chunks SET state = 'waiting', due = NULL WHERE {Overdue("offered")} AND @messages < (SELECT count(*) FROM job_chunks WHERE due IS NOT NULL AND state = 'offered')",
            new { messages }
        );

    public int Crashes(string job, int number) =>
        database.Run(connection =>
            connection.ExecuteScalar<int>(
                "SELECT crashes FROM job_chunks WHERE job = @job AND number = @number",
                new { job, number }
            )
        );

    public void RemoveExpired() =>
        Execute($"DELETE FROM jobs WHERE ended + keep < {database.Now} AND format <= {Records.Format}");

    /// <summary>Null where it is done, cancelled or another's.</summary>
    public Lease? Claim(string job, int number) =>
        database.Run(connection =>
        {
            string holder = Guid.NewGuid().ToString("N");
            var claimed = connection
                .Query<(int Done, int Crashes)>(
                    $"""
                    UPDATE job_chunks SET state = 'running', holder = @holder, due = {Due} WHERE job = @job AND number = @number AND state IN ('waiting', 'offered')
                        AND EXISTS (SELECT 1 FROM jobs WHERE id = @job AND format <= {Records.Format}) RETURNING done, crashes
                    """,
                    new
                    {
                        job,
                        number,
                        holder,
                    }
                )
                .AsList();
            return
                claimed is [var chunk]
                && connection
                    .Query<StoredJob>(
                        "UPDATE jobs SET state = 'running' WHERE id = @job AND ended IS NULL RETURNING *",
                        new { job }
                    )
                    .AsList()
                    is [var stored]
                ? new Lease(stored, number, holder, chunk.Done, chunk.Crashes)
                : null;
        });

    /// <summary>False where the job was cancelled, or the chunk taken back.</summary>
    public bool Renew(Lease lease) => Execute($"UPDATE job_chunks SET due = {Due} WHERE {Held}", Key(lease)) > 0;

    public void Release(Lease lease) =>
        Execute($"UPDATE job_chunks SET state = 'waiting', holder = NULL, due = NULL WHERE {Held}", Key(lease));

    public List<Piece> Pieces(string job, string kind, long first, int count) =>
        database.Run(connection => connection.Pieces(job, kind, first, count));

    /// <summary>False where the lease was lost, and then nothing is saved.</summary>
    public bool Save(Lease lease, Progress progress) =>
        database.Transact(transaction =>
        {
            // The job's row is locked first, here and in a cancellation, so they cannot deadlock, and just one chunk finds itself the last.
            var job = transaction.Single<StoredJob>(
                "UPDATE jobs SET completed = completed + @Completed, failed = failed + @Failed, bytes = bytes + @bytes WHERE id = @Id AND ended IS NULL RETURNING *",
                new
                {
                    lease.Job.Id,
                    progress.Completed,
                    progress.Failed,
                    bytes = progress.Pieces.Sum(piece => (long)piece.Body.Length),
                }
            );
            string change = progress.IsLast
                ? "DELETE FROM job_chunks"
                : $"UPDATE job_chunks SET done = done + {progress.Completed + progress.Failed}, crashes = 0";
            if (job is null || transaction.Execute($"{change} WHERE {Held}", Key(lease)) == 0)
                return false;

            transaction.Insert(job.Id, progress.Pieces);
            int left = job.Total - job.Completed - job.Failed;
            var error = progress.Error
                ?? (
                    left == 0 || job.Bytes <= limits.JobBytes
                        ? null
                        : errors.Describe(
                            new NotComputableException(
                                Failure.TooLarge,
                                null,
                                $"The job's results passed the limit of {limits.JobBytes} bytes. Send fewer requests, or name fewer output.series."
                            )
                        )
                );
            if (error is not null)
                database.End(transaction, job.Id, "failed", error.Value.GetRawText());
            else if (left == 0)
                database.End(transaction, job.Id, job.Completed > 0 ? "succeeded" : "failed");
            else if (left == 1)
                transaction.Execute(
                    "UPDATE job_chunks SET state = 'waiting' WHERE job = @Id AND state = 'held'",
                    new { job.Id }
                );
            return true;
        });

    private static object Key(Lease lease) =>
        new
        {
            lease.Job.Id,
            lease.Number,
            lease.Holder,
        };

    private string Overdue(string state) =>
        $"(job, number) IN (SELECT job, number FROM job_chunks WHERE state = '{state}' AND due < {database.Now} {database.SkipLocked})";

    private int Execute(string sql, object? values = null) =>
        database.Run(connection => connection.Execute(sql, values));
}
