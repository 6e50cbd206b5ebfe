using System.Data.Common;
using Dapper;
using Hangfire;
using Hangfire.InMemory;
using Microsoft.Data.Sqlite;

namespace SirService.Jobs.Storage;

/// <summary>
/// A file in a folder, made with the first job. Hangfire's queue is in memory, and is refilled from that file.
/// </summary>
internal sealed class SqliteDatabase(string? configured) : JobDatabase, IDisposable
{
    // SQLite's codes. A full disk gives the first where the log's index cannot grow.
    private const int InputOutputError = 10;
    private const int DiskFull = 13;

    // A megabyte, which is what a step of shrinking adds to the log.
    private const int PagesInStep = 256;

    private const string EmptyLog = "PRAGMA wal_checkpoint(TRUNCATE)";

    private readonly string folder = FolderOf(configured);

    private readonly DiskReserve reserve = new(FolderOf(configured));

    private readonly Lock preparing = new();

    // SQLite makes its last checkpoint whenever its last connection closes.
    private DbConnection? keptOpen;

    public override string Now => "unixepoch()";

    public override bool Exists => File.Exists(JobsFile);

    protected override string BytesType => "blob";

    private string JobsFile => Path.Combine(folder, "jobs.db");

    public static bool CanWriteIn(string folder)
    {
        try
        {
            Create(folder);
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    // Hangfire would otherwise keep the message of each finished chunk for hours.
    public override JobStorage OpenQueue() =>
        new InMemoryStorage(new() { MaxExpirationTime = TimeSpan.FromMinutes(1) });

    // What is stored is written twice: to the log, and from there to the database.
    public override bool HasRoomFor(long bytes) => reserve.LeavesRoomFor(2 * bytes);

    public override void Shrink()
    {
        long freePages = Run(connection => connection.ExecuteScalar<long>("PRAGMA freelist_count"));
        for (long left = freePages; left > 0; left -= PagesInStep)
            Run(connection => connection.Execute($"PRAGMA incremental_vacuum({PagesInStep}); {EmptyLog}"));

        // The next removal may need the reserve that this one used up.
        reserve.Restore();
    }

    public override T Run<T>(Func<DbConnection, T> query)
    {
        try
        {
            return base.Run(query);
        }
        catch (SqliteException failure) when (failure.SqliteErrorCode is DiskFull or InputOutputError)
        {
            // The failed statement was rolled back, but its log still takes up room.
            reserve.Release();
            base.Run(connection => connection.Execute(EmptyLog));
            return base.Run(query);
        }
    }

    public void Dispose() => keptOpen?.Dispose();

    protected override DbConnection Connect()
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = JobsFile,
            ForeignKeys = true,
            Pooling = false,
        };
        var connection = new SqliteConnection(settings.ConnectionString);
        connection.Open();

        // Otherwise the log stays as large as the largest job that was ever removed.
        connection.Execute("PRAGMA journal_size_limit = 16000000");
        return connection;
    }

    protected override void Prepare(string schema)
    {
        lock (preparing)
        {
            SQLitePCL.raw.SetProvider(new SQLitePCL.SQLite3Provider_e_sqlite3());
            Create(folder);
            keptOpen ??= Connect();

            // With FULL, a deletion would move as many pages as it frees, all through the log at once.
            keptOpen.Execute($"PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL; {schema}");

            const string HasSender = "SELECT count(*) FROM pragma_table_info('jobs') WHERE name = 'sender'";
            using var transaction = keptOpen.BeginTransaction();
            if (!keptOpen.ExecuteScalar<bool>(HasSender, transaction: transaction))
                keptOpen.Execute(AddSender, transaction: transaction);
            transaction.Commit();
        }
    }

    private static string FolderOf(string? configured) => Path.GetFullPath(configured ?? DefaultFolder());

    private static string DefaultFolder()
    {
        string applicationData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData,
            Environment.SpecialFolderOption.DoNotVerify
        );
        return Path.Combine(applicationData, "sir-service");
    }

    // Results hold users' data, so the folder is its owner's alone.
    private static void Create(string folder)
    {
        const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(folder);
        else
            Directory.CreateDirectory(folder, OwnerOnly);
    }
}
