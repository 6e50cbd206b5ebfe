using System.Data.Common;
using Dapper;
using Hangfire;
using Hangfire.PostgreSql;
using Npgsql;

namespace SirService.Jobs.Storage;

/// <summary>The jobs in the connection's own schema, and Hangfire's queue in the schema <c>hangfire</c>.</summary>
internal sealed class PostgresDatabase(string connectionString) : JobDatabase, IConnectionFactory, IDisposable
{
    // Processes that start together would trip over each other's CREATE. The number is arbitrary.
    private const string OneAtATime = "SELECT pg_advisory_xact_lock(736972)";

    // A connection string's own values come later, and win. Npgsql would wait 15 seconds to connect, and as long to
    // cancel a query. It would also try GSS encryption, whose library the image lacks.
    private const string Defaults = "Timeout=5;Cancellation Timeout=-1;GSS Encryption Mode=Disable;";

    // Beginning a transaction waits for no lock, so a database that takes longer is frozen.
    private const int BeginSeconds = 10;

    /// <summary>
    /// After this, Hangfire hands on a message or a lock whose worker died. Its own default is 30 minutes.
    /// </summary>
    private static readonly TimeSpan Abandoned = TimeSpan.FromSeconds(20);

    /// <summary>A chunk waits this long at most for an idle worker.</summary>
    private static readonly TimeSpan QueuePoll = TimeSpan.FromMilliseconds(250);

    // Those of Hangfire's tables that running a chunk needs.
    private static readonly string[] QueueTables =
    [
        "counter",
        "job",
        "jobparameter",
        "jobqueue",
        "lock",
        "schema",
        "server",
        "state",
    ];

    private readonly NpgsqlDataSource source = NpgsqlDataSource.Create(WithDefaults(connectionString));

    public override string Now => "CAST(floor(extract(epoch FROM clock_timestamp())) AS bigint)";

    public override string SkipLocked => "FOR UPDATE SKIP LOCKED";

    protected override string BytesType => "bytea";

    public static string WithDefaults(string text) =>
        new NpgsqlConnectionStringBuilder(Defaults + text).ConnectionString;

    public static bool IsConnectionString(string text)
    {
        try
        {
            return !string.IsNullOrWhiteSpace(new NpgsqlConnectionStringBuilder(text).Host);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException or OverflowException)
        {
            return false;
        }
    }

    public override JobStorage OpenQueue()
    {
        using var connection = Connect();
        using var transaction = Begin(connection);
        connection.Execute(OneAtATime);
        return new PostgreSqlStorage(
            this,
            new()
            {
                QueuePollInterval = QueuePoll,
                InvisibilityTimeout = Abandoned,
                UseSlidingInvisibilityTimeout = true,
                DistributedLockTimeout = Abandoned,
                StartupConnectionMaxRetries = 0,
                AllowDegradedModeWithoutStorage = false,
            }
        );
    }

    public override void RestoreQueue()
    {
        if (Run(CountQueueTables) == QueueTables.Length)
            return;

        Transact(SetDamagedQueueAside);

        // Opening a queue installs its schema, which the one that is already open then finds.
        var installer = OpenQueue();
        (installer as IDisposable)?.Dispose();
    }

    public NpgsqlConnection GetOrCreateConnection() => source.CreateConnection();

    public void Dispose() => source.Dispose();

    // A machine that freezes or loses power closes no socket, and its locks would stay for hours.
    protected override DbTransaction Begin(DbConnection connection)
    {
        var transaction = connection.BeginTransaction();
        connection.Execute(
            """
            SET LOCAL idle_in_transaction_session_timeout = '15s';
            SET LOCAL tcp_keepalives_idle = 10;
            SET LOCAL tcp_keepalives_interval = 5;
            SET LOCAL tcp_keepalives_count = 2
            """,
            commandTimeout: BeginSeconds
        );
        return transaction;
    }

    protected override DbConnection Connect() => source.OpenConnection();

    protected override void Prepare(string schema)
    {
        using var connection = Connect();
        using var transaction = Begin(connection);
        connection.Execute(OneAtATime);

        // Even a CREATE INDEX that finds its index would lock the table against running workers.
        if (connection.ExecuteScalar<bool>("SELECT to_regclass('job_pieces') IS NULL"))
            connection.Execute(schema);

        const string HasSender =
            "SELECT EXISTS (SELECT 1 FROM pg_attribute WHERE attrelid = to_regclass('jobs') AND attname = 'sender')";
        if (!connection.ExecuteScalar<bool>(HasSender))
            connection.Execute(AddSender);
        transaction.Commit();
    }

    private static int CountQueueTables(DbConnection connection)
    {
        const string Sql = "SELECT count(to_regclass('hangfire.' || name)) FROM unnest(@QueueTables) AS name";
        return connection.ExecuteScalar<int>(Sql, new { QueueTables });
    }

    // Hangfire would not make single tables again. The rest is kept, in case another program shares the schema.
    private static bool SetDamagedQueueAside(DbTransaction transaction)
    {
        var connection = transaction.Connection!;
        connection.Execute(OneAtATime);
        int found = CountQueueTables(connection);
        bool isDamaged = found > 0 && found < QueueTables.Length;
        if (isDamaged)
        {
            long now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
            connection.Execute($"ALTER SCHEMA hangfire RENAME TO hangfire_damaged_{now}");
        }

        return true;
    }
}
