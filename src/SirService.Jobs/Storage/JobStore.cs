using System.Data.Common;
using System.Security.Cryptography;
using System.Threading.RateLimiting;
using Dapper;
using SirService.Core;

namespace SirService.Jobs.Storage;

/// <summary>
/// Jobs as their callers see them. Queries run on a few threads of their own, so that a slow database holds up no other
/// route.
/// </summary>
internal sealed class JobStore(JobDatabase database, JobSettings settings, Serilog.ILogger logger) : IDisposable
{
    // 128 random bits, because in an open service the id is a job's only secret.
    private const int IdLength = 32;

    // An outage may soon be over. A caller's quota frees only as jobs end.
    private const int RetrySecondsInOutage = 5;
    private const int RetrySecondsOverQuota = 60;

    // Looking up jobs waits for no lock, so a database that takes longer is frozen.
    private const int LookUpSeconds = 5;

    private const long BytesInGigabyte = 1 << 30;

    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = 8, QueueLimit = 512 });

    private string IsVisible => $"owner = @owner AND (ended IS NULL OR ended + keep >= {database.Now})";

    /// <summary>The job is on disk, whole, when this returns.</summary>
    /// <param name="owner">Who may see it.</param>
    /// <param name="sender">Tells apart people who share an owner. It is forgotten when the job ends.</param>
    /// <param name="planned">The job.</param>
    /// <exception cref="BusyException">The owner is past a quota, or the database is down or full.</exception>
    public Task<StoredJob> AddAsync(string owner, string? sender, PlannedJob planned) =>
        OffThePool(() => Add(owner, sender, planned));

    /// <summary>Null where there is none, it has expired, or it is another's.</summary>
    public async Task<StoredJob?> FindAsync(string id, string owner)
    {
        bool isWellFormed = id.Length == IdLength && id.All(char.IsAsciiHexDigit);
        if (!isWellFormed || !database.Exists)
            return null;

        string sql = $"SELECT * FROM jobs WHERE id = @id AND {IsVisible}";
        return await RunAsync(connection =>
            connection.QuerySingleOrDefault<StoredJob>(sql, new { id, owner }, commandTimeout: LookUpSeconds)
        );
    }

    /// <summary>An owner's jobs, the newest first.</summary>
    public async Task<List<StoredJob>> ListAsync(string owner, int skip, int count)
    {
        if (!database.Exists)
            return [];

        string sql = $"""
            SELECT * FROM jobs WHERE {IsVisible} AND format <= {Records.LatestFormat}
            ORDER BY created DESC, id LIMIT @count OFFSET @skip
            """;
        return await RunAsync(connection =>
            connection
                .Query<StoredJob>(
                    sql,
                    new
                    {
                        owner,
                        count,
                        skip,
                    },
                    commandTimeout: LookUpSeconds
                )
                .AsList()
        );
    }

    public Task<List<Piece>> PiecesAsync(string job, string kind, long first, int count) =>
        RunAsync(connection => connection.Pieces(job, kind, first, count));

    /// <summary>A few megabytes at a time. No connection is held between them.</summary>
    public async IAsyncEnumerable<Piece> AllPiecesAsync(string job, string kind)
    {
        // A page is sized by the last piece before it. The count bounds it where those after that are far larger.
        const int PackedBytesInPage = 1 << 20;
        const int MostInPage = 64;

        var page = await PiecesAsync(job, kind, first: 0, count: 1);
        while (page.Count > 0)
        {
            foreach (var piece in page)
                yield return piece;

            var last = page[^1];
            int count = Math.Clamp(PackedBytesInPage / last.Body.Length, 1, MostInPage);
            page = await PiecesAsync(job, kind, last.Number + 1, count);
        }
    }

    public Task<bool> HasAsync(string job)
    {
        const string Sql = $"SELECT count(*) FROM jobs WHERE id = @job AND {Removal.IsWhole}";
        return RunAsync(connection => connection.ExecuteScalar<long>(Sql, new { job }) > 0);
    }

    public Task CancelAsync(string job) =>
        FreeAsync(() =>
        {
            database.Transact(transaction => database.MarkEnded(transaction, job, "cancelled"));
            database.RemovePieces(job, JobSql.IsScratch);
        });

    public Task RemoveAsync(string job) => FreeAsync(() => database.Remove(job));

    public void Dispose() => turns.Dispose();

    private static BusyException OverQuota(Phrase reason) =>
        new(RetrySecondsOverQuota, reason, Shortage.OfCallersQuota);

    private static void InsertChunks(DbTransaction transaction, string id, PlannedJob planned)
    {
        const string Sql = """
            WITH RECURSIVE numbers (number) AS (
                SELECT 0 UNION ALL SELECT number + 1 FROM numbers WHERE number + 1 < @Chunks)
            INSERT INTO job_chunks (job, number, state)
            SELECT @id, number, CASE WHEN number < @ready THEN 'waiting' ELSE 'held' END FROM numbers
            """;
        bool endsInMerge = planned.Kind is JobKind.Listed or JobKind.Merged && planned.Chunks > 1;
        int ready = endsInMerge ? planned.Chunks - 1 : planned.Chunks;
        transaction.Execute(
            Sql,
            new
            {
                id,
                ready,
                planned.Chunks,
            }
        );
    }

    private StoredJob Add(string owner, string? sender, PlannedJob planned)
    {
        StoredJob? job = null;
        database.Transact(transaction =>
        {
            CheckQuotas(transaction, owner);
            CheckRoom(planned);
            job = InsertJob(transaction, owner, sender, planned);
            InsertChunks(transaction, job.Id, planned);
            transaction.Insert(job.Id, planned.Pieces);
            return true;
        });
        return job!;
    }

    private void CheckQuotas(DbTransaction transaction, string owner)
    {
        const string CountUnfinished = "SELECT count(*) FROM jobs WHERE ended IS NULL AND owner = @owner";
        if (transaction.Single<long>(CountUnfinished, new { owner }) >= settings.MostUnfinished)
        {
            throw OverQuota(
                $"You have {settings.MostUnfinished} jobs unfinished, which is the limit. "
                    + $"Send many requests as one batch."
            );
        }

        string sumBytes = $"SELECT CAST(coalesce(sum(bytes), 0) AS bigint) FROM jobs WHERE {IsVisible}";
        if (transaction.Single<long>(sumBytes, new { owner }) > settings.MostGigabytes * BytesInGigabyte)
        {
            throw OverQuota(
                $"Your jobs take up more than the limit of {settings.MostGigabytes} GB. "
                    + $"Delete some, or wait for them to expire."
            );
        }
    }

    private StoredJob InsertJob(DbTransaction transaction, string owner, string? sender, PlannedJob planned)
    {
        string sql = $"""
            INSERT INTO jobs (id, format, owner, sender, route, kind, size, state, total, created, keep)
            VALUES (
                @id, {Records.Format}, @owner, @sender, @Route, @Kind, @Size, 'queued', @Total, {database.Now}, @keep)
            RETURNING *
            """;
        var values = new
        {
            id = RandomNumberGenerator.GetHexString(IdLength, lowercase: true),
            owner,
            sender,
            planned.Route,
            planned.Kind,
            planned.Size,
            planned.Total,
            keep = (long)Math.Ceiling(settings.KeepHours * TimeSpan.SecondsPerHour),
        };
        return transaction.Single<StoredJob>(sql, values)!;
    }

    private void CheckRoom(PlannedJob planned)
    {
        long bytes = planned.Pieces.Sum(piece => (long)piece.Body.Length);
        if (!database.HasRoomFor(bytes))
        {
            logger.Error("A job was refused, because the disk of Jobs:Folder is nearly full");
            throw new BusyException(
                RetrySecondsOverQuota,
                $"The service's disk has no room for this job. Deleting jobs that have ended makes room."
            );
        }
    }

    private Task<bool> FreeAsync(Action delete) =>
        OffThePool(() =>
        {
            delete();
            database.Shrink();
            return true;
        });

    private Task<T> RunAsync<T>(Func<DbConnection, T> query) => OffThePool(() => database.Run(query));

    private async Task<T> OffThePool<T>(Func<T> query)
    {
        using var turn = await turns.AcquireAsync();
        if (!turn.IsAcquired)
            throw new BusyException(RetrySecondsInOutage, $"Too many requests are waiting for the database of jobs.");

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
                RetrySecondsInOutage,
                $"The database of jobs cannot be used at the moment. The service's log says why."
            );
        }
    }
}
