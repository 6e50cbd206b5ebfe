using Dapper;
using Microsoft.Data.Sqlite;

namespace SirService.Tests;

/// <summary>Jobs that an earlier release stored, as a dump of SQLite among the tests of storage.</summary>
internal sealed class StoredDump(string name)
{
    private readonly string sql = File.ReadAllText(
        Path.Combine(Root, "tests", "SirService.Api.Tests", "Jobs", "Storage", name)
    );

    /// <summary>Each stored id repeats one digit.</summary>
    public static string Job(char digit) => JobCalls.PathOf(new string(digit, 32));

    public async Task LoadInto(JobService service)
    {
        SQLitePCL.raw.SetProvider(new SQLitePCL.SQLite3Provider_e_sqlite3());
        string file = Path.Combine(service.Folder, "jobs.db");
        await using var database = new SqliteConnection($"Data Source={file};Pooling=false");
        await database.ExecuteAsync(sql);
    }

    public async Task LoadInto(Postgres postgres)
    {
        // The two dialects differ only in how they name and write bytes.
        string translated = sql.Replace(" blob ", " bytea ").Replace(",X'", @",'\x");
        await using var database = postgres.Connect();
        await database.ExecuteAsync(translated);
    }
}
