using System.Data.Common;
using Hangfire;

namespace SirService.Jobs.Storage;

/// <summary>
/// The database of the jobs and of Hangfire's queue. Nothing is opened before it is needed, so the other routes never
/// depend on it.
/// </summary>
internal abstract class JobDatabase
{
    /// <summary>Adds the column that the tables of 0.1.0 lack. That release goes on working beside it.</summary>
    protected const string AddSender = "ALTER TABLE jobs ADD COLUMN sender text";

    private volatile bool isPrepared;

    /// <summary>
    /// SQL for the seconds since 1970. Leases go by the database's clock, since those of machines differ.
    /// </summary>
    public abstract string Now { get; }

    /// <summary>False where no job can have been stored yet.</summary>
    public virtual bool Exists => true;

    /// <summary>SQL that makes a SELECT pass over the rows that others have locked.</summary>
    public virtual string SkipLocked => "";

    protected abstract string BytesType { get; }

    /// <summary>Whether the database failed, and not the work.</summary>
    public static bool IsOutage(Exception failure) =>
        failure is DbException or IOException or TimeoutException or UnauthorizedAccessException;

    public abstract JobStorage OpenQueue();

    /// <summary>Makes the queue's tables again, if any is gone.</summary>
    public virtual void RestoreQueue() { }

    /// <summary>Whether so much can be stored and still leave room to delete it. True where that is unknown.</summary>
    public virtual bool HasRoomFor(long bytes) => true;

    /// <summary>Gives the room of deleted rows back to the disk.</summary>
    public virtual void Shrink() { }

    public virtual T Run<T>(Func<DbConnection, T> query)
    {
        if (!isPrepared)
            Prepare(Schema());
        isPrepared = true;
        using var connection = Connect();
        return query(connection);
    }

    /// <summary>Commits where <paramref name="change"/> returns true.</summary>
    public bool Transact(Func<DbTransaction, bool> change) =>
        Run(connection =>
        {
            using var transaction = Begin(connection);
            if (!change(transaction))
                return false;
            transaction.Commit();
            return true;
        });

    protected virtual DbTransaction Begin(DbConnection connection) => connection.BeginTransaction();

    protected abstract DbConnection Connect();

    protected abstract void Prepare(string schema);

    // A chunk is a row only until it is done. It is held (for the other chunks), waiting, offered (to Hangfire) or
    // running.
    private string Schema() =>
        $"""
            CREATE TABLE IF NOT EXISTS jobs (
                id text PRIMARY KEY,
                format integer NOT NULL,
                owner text NOT NULL,
                route text NOT NULL,
                kind text NOT NULL,
                size integer NOT NULL,
                state text NOT NULL,
                total integer NOT NULL,
                completed integer NOT NULL DEFAULT 0,
                failed integer NOT NULL DEFAULT 0,
                bytes bigint NOT NULL DEFAULT 0,
                created bigint NOT NULL,
                ended bigint,
                keep bigint NOT NULL,
                error text);
            CREATE INDEX IF NOT EXISTS jobs_unfinished ON jobs (created) WHERE ended IS NULL;

            CREATE TABLE IF NOT EXISTS job_chunks (
                job text NOT NULL REFERENCES jobs ON DELETE CASCADE,
                number integer NOT NULL,
                state text NOT NULL,
                holder text,
                due bigint,
                done integer NOT NULL DEFAULT 0,
                crashes integer NOT NULL DEFAULT 0,
                PRIMARY KEY (job, number));
            CREATE INDEX IF NOT EXISTS job_chunks_due ON job_chunks (due) WHERE due IS NOT NULL;

            CREATE TABLE IF NOT EXISTS job_pieces (
                job text NOT NULL REFERENCES jobs ON DELETE CASCADE,
                kind text NOT NULL,
                number bigint NOT NULL,
                body {BytesType} NOT NULL,
                PRIMARY KEY (job, kind, number));
            """;
}
