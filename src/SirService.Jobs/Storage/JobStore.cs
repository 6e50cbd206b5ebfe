using System.Security.Cryptography;
using System.Threading.RateLimiting;
using Dapper;
using SirService.Core;

namespace SirService.Jobs.Storage;

/// <summary>Jobs as their callers see them. Queries run on a few threads of their own, so that a slow database holds up no other route.</summary>
internal sealed class JobStore(JobDatabase database, JobSettings settings, Serilog.ILogger logger) : IDisposable
{
    private const int IdLength = 32,
        RetrySeconds = 5;

    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = 8, QueueLimit = 512 });

    private string Visible => $"owner = @owner AND (ended IS NULL OR ended + keep >= {database.Now})";

    /// <summary>The job is on disk, whole, when this returns.</summary>
    public Task<StoredJob> AddAsync(string owner, PlannedJob planned) =>
        OffThePool(() =>
        {
            string id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true);
            StoredJob? job = null;
            database.Transact(transaction =>
            {
                if (
                    transaction.Single<long>(
                        "SELECT count(*) FROM jobs WHERE ended IS NULL AND owner = @owner",
                        new { owner }
                    ) >= settings.MostUnfinished
                )
                    throw new BusyException(
                        60,
                        $"You have {settings.MostUnfinished} jobs unfinished, which is the limit. Send many requests as one batch.",
                        Shortage.OfCallersQuota
                    );
                if (
                    transaction.Single<long>(
                        $"SELECT CAST(coalesce(sum(bytes), 0) AS bigint) FROM jobs WHERE {Visible}",
                        new { owner }
                    )
                    > settings.MostGigabytes * (1 << 30)
                )
                    throw new BusyException(
                        60,
                        $"Your jobs take up more than the limit of {settings.MostGigabytes} GB. Delete some, or wait for them to expire.",
                        Shortage.OfCallersQuota
                    );

                job = transaction.Single<StoredJob>(
                    $"""
                    INSERT INTO jobs (id, format, owner, route, kind, size, state, total, created, keep)
                    VALUES (@id, {Records.Format}, @owner, @Route, @Kind, @Size, 'queued', @Total, {database.Now}, @keep) RETURNING *
                    """,
                    new
                    {
                        id,
                        owner,
                        planned.Route,
                        planned.Kind,
                        planned.Size,
                        planned.Total,
                        keep = (long)Math.Ceiling(settings.KeepHours * 3600),
                    }
                );
                int merge =
                    planned.Kind is JobKind.Listed or JobKind.Merged && planned.Chunks > 1 ? planned.Chunks - 1 : -1;
                transaction.Execute(
                    """
                    WITH RECURSIVE numbers (number) AS (SELECT 0 UNION ALL SELECT number + 1 FROM numbers WHERE number + 1 < @Chunks)
                    INSERT INTO job_chunks (job, number, state) SELECT @id, number, CASE WHEN number = @merge THEN 'held' ELSE 'waiting' END FROM numbers
                    """,
                    new
                    {
                        id,
                        merge,
                        planned.Chunks,
                    }
                );
                transaction.Insert(id, planned.Pieces);
                return true;
            });
            return job!;
        });

    public Task<StoredJob?> FindAsync(string id, string owner) =>
        !database.Exists || id.Length != IdLength || !id.All(char.IsAsciiHexDigit)
            ? Task.FromResult<StoredJob?>(null)
            : OffThePool(() =>
                database.Run(connection =>
                    connection.QuerySingleOrDefault<StoredJob>(
                        $"SELECT * FROM jobs WHERE id = @id AND {Visible}",
                        new { id, owner }
                    )
                )
            );

    public Task<List<Piece>> PiecesAsync(string job, string kind, long first, int count) =>
        OffThePool(() => database.Run(connection => connection.Pieces(job, kind, first, count)));

    public Task<bool> HasAsync(string job) =>
        OffThePool(() =>
            database.Run(connection =>
                connection.ExecuteScalar<long>("SELECT count(*) FROM jobs WHERE id = @job", new { job }) > 0
            )
        );

    public Task CancelAsync(string job) =>
        OffThePool(() => database.Transact(transaction => database.End(transaction, job, "cancelled")));

    public Task RemoveAsync(string job) =>
        OffThePool(() =>
            database.Run(connection => connection.Execute("DELETE FROM jobs WHERE id = @job", new { job }))
        );

    public void Dispose() => turns.Dispose();

    private async Task<T> OffThePool<T>(Func<T> query)
    {
        using var turn = await turns.AcquireAsync();
        if (!turn.IsAcquired)
            throw new BusyException(RetrySeconds, "Too many requests are waiting for the database of jobs.");
        try
        {
            return await OwnThread.Run(query);
        }
        catch (Exception failure) when (JobDatabase.IsOutage(failure))
        {
            logger.Error(
                "The database of jobs cannot be used. Check Jobs:Folder or Jobs:Postgres: {Failure}",
                failure.Message
            );
            throw new BusyException(
                RetrySeconds,
                "The database of jobs cannot be used at the moment. The service's log says why."
            );
        }
    }
}
