using System.Diagnostics;

namespace SirService.Tests;

/// <summary>A real server of its own on loopback.</summary>
internal sealed class Postgres : IDisposable
{
    private readonly string programs = Path.GetDirectoryName(Installed.Program("pg_ctl")),
        data = Path.Combine(Path.GetTempPath(), $"sir-service-{Guid.NewGuid():N}");
    private readonly int port = ServiceProcess.FreePort();

    public Postgres()
    {
        Run("initdb", "-D", data, "-U", "sir", "-A", "trust", "--no-sync");
        Start();
    }

    public (string Key, string Value) Setting =>
        ("Jobs:Postgres", $"Host=127.0.0.1;Port={port};Username=sir;Database=postgres");

    public void Start() =>
        Run("pg_ctl", "start", "-D", data, "-l", Path.Combine(data, "log"), "-o", $"-p {port} -h 127.0.0.1 -k ''");

    /// <summary>Without a checkpoint, so that the next start recovers as from a crash.</summary>
    public void Crash() => Run("pg_ctl", "stop", "-D", data, "-m", "immediate");

    public void Dispose()
    {
        if (File.Exists(Path.Combine(data, "postmaster.pid")))
            Crash();
        Directory.Delete(data, recursive: true);
    }

    // It refuses to run as root.
    private void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Path.Combine(programs, program), arguments)
            {
                UserName = Environment.IsPrivilegedProcess ? "nobody" : "",
                WorkingDirectory = Path.GetTempPath(),
                RedirectStandardOutput = true,
            }
        );
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
