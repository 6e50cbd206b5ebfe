using System.Diagnostics;
using System.Formats.Tar;
using Dapper;
using Npgsql;

namespace SirService.Tests;

/// <summary>A real PostgreSQL server of a test's own, on loopback. Make it in a skippable test.</summary>
internal sealed class Postgres : IDisposable
{
    // PostgreSQL refuses to run as root.
    private const string UserInPlaceOfRoot = "nobody";

    // initdb is slow, so it runs once, and each server starts from an archive of what it made.
    private static readonly Lazy<byte[]> EmptyCluster = new(ArchiveEmptyCluster);

    private readonly int port = ServiceProcess.FreePort();
    private readonly TempFolder data;

    public Postgres()
    {
        Installed.RequirePosix("It sets up PostgreSQL with POSIX users and file modes.");
        using var archive = new MemoryStream(EmptyCluster.Value);

        data = new TempFolder();
        TarFile.ExtractToDirectory(archive, data.Path, overwriteFiles: false);
        GiveToServerUser(data.Path);
        Start();
    }

    /// <summary>Leaves the service its own timeouts, which a busy machine can miss.</summary>
    public string PlainConnectionString => $"Host=127.0.0.1;Port={port};Username=sir;Database=postgres";

    public string ConnectionString => $"{PlainConnectionString};Timeout=120";

    /// <summary>Makes a service keep its jobs here.</summary>
    public (string Key, string Value) Setting => ("Jobs:Postgres", ConnectionString);

    /// <summary>A connection outside the pool, which would outlive the server.</summary>
    public NpgsqlConnection Connect() => new($"{ConnectionString};Pooling=false");

    public void Execute(string sql)
    {
        using var connection = Connect();
        connection.Execute(sql);
    }

    public void Start()
    {
        // No Unix socket, whose usual folder may be closed to us. No fsync, since the machine itself never crashes.
        string options = $"-p {port} -h 127.0.0.1 -c unix_socket_directories='' -c fsync=off";
        string log = Path.Combine(data.Path, "log");
        RunAsServerUser("pg_ctl", "start", "-D", data.Path, "-l", log, "-o", options);
    }

    /// <summary>Stops without a checkpoint, so that the next start has to recover.</summary>
    public void Crash() => RunAsServerUser("pg_ctl", "stop", "-D", data.Path, "-m", "immediate");

    /// <summary>Keeps every socket open and answers on none, for as long as the action takes.</summary>
    public async Task WhileFrozen(Func<Task> action)
    {
        const string OtherProcesses = "SELECT CAST(pid AS text) FROM pg_stat_activity WHERE pid <> pg_backend_pid()";
        await using var connection = Connect();
        string server = File.ReadLines(Path.Combine(data.Path, "postmaster.pid")).First();
        string processes = string.Join(' ', connection.Query<string>(OtherProcesses).Prepend(server));

        // One of them may have ended since it was listed.
        Run(new ProcessStartInfo("sh", ["-c", $"kill -STOP {processes} || true"]));
        try
        {
            await action();
        }
        finally
        {
            Run(new ProcessStartInfo("sh", ["-c", $"kill -CONT {processes} || true"]));
        }
    }

    public void Dispose()
    {
        bool isRunning = File.Exists(Path.Combine(data.Path, "postmaster.pid"));
        if (isRunning)
            Crash();
        data.Dispose();
    }

    private static byte[] ArchiveEmptyCluster()
    {
        using var folder = new TempFolder();
        GiveToServerUser(folder.Path);
        RunAsServerUser("initdb", "-D", folder.Path, "-U", "sir", "-A", "trust", "--no-sync");

        using var archive = new MemoryStream();
        TarFile.CreateFromDirectory(folder.Path, archive, includeBaseDirectory: false);
        return archive.ToArray();
    }

    private static void GiveToServerUser(string folder)
    {
        if (Environment.IsPrivilegedProcess)
            Run(new ProcessStartInfo("chown", ["-R", UserInPlaceOfRoot, folder]));
    }

    private static void RunAsServerUser(string program, params string[] arguments)
    {
        string programs = Path.GetDirectoryName(Installed.Program("pg_ctl"));
        var start = new ProcessStartInfo(Path.Combine(programs, program), arguments)
        {
            UserName = Environment.IsPrivilegedProcess ? UserInPlaceOfRoot : "",
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardOutput = true,
        };
        Run(start);
    }

    private static void Run(ProcessStartInfo start)
    {
        using var process = Process.Start(start);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
