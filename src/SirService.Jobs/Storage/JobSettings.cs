using SirService.Core;

namespace SirService.Jobs.Storage;

internal enum Role
{
    Both,
    Api,
    Worker,
}

internal sealed class JobSettings
{
    /// <summary>Whether this process takes requests, runs jobs, or does both.</summary>
    public Role Role { get; set; }

    /// <summary>Where SQLite keeps the jobs. Default: sir-service in the user's folder for application data.</summary>
    public string? Folder { get; set; }

    /// <summary>An Npgsql connection string, for jobs that several machines share.</summary>
    public string? Postgres { get; set; }

    /// <summary>How many chunks this process runs at once.</summary>
    public int Concurrency { get; set; } = 2;

    /// <summary>The threads that each may use. Default: one for each core.</summary>
    public int? Threads { get; set; }

    /// <summary>How long a job and its result stay after it ends.</summary>
    public double KeepHours { get; set; } = 168;

    /// <summary>How long one step may run before it fails. Default: without end.</summary>
    public double? StepMinutes { get; set; }

    /// <summary>For each caller.</summary>
    public int MostUnfinished { get; set; } = 1000;

    /// <summary>What each caller's jobs may take up before further ones are refused.</summary>
    public double MostGigabytes { get; set; } = 20;

    /// <summary>Whether a service without access control lists its jobs, and so shows each to every caller.</summary>
    public bool ListWhenOpen { get; set; }

    /// <summary>For a step that starts now.</summary>
    public Budget NewBudget(CancellationToken cancellation) =>
        new(StepMinutes is { } minutes ? TimeSpan.FromMinutes(minutes) : null, cancellation);
}
