using Dapper;
using Microsoft.Extensions.DependencyInjection;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>
/// A service that stores jobs and runs none, so that a test can play the worker, or change their rows first.
/// </summary>
internal sealed class IdleJobs : IDisposable
{
    private readonly JobDatabase database;

    public IdleJobs(params (string Key, string Value)[] settings)
    {
        var api = Instances.Start([("Jobs:Role", "api"), .. settings]);
        Client = api.CreateClient();
        Chunks = api.Services.GetRequiredService<ChunkStore>();
        database = api.Services.GetRequiredService<JobDatabase>();
    }

    /// <summary>Starts further instances on the same jobs.</summary>
    public JobService Instances { get; } = new();

    public HttpClient Client { get; }

    public ChunkStore Chunks { get; }

    public void Execute(string sql) => database.Run(connection => connection.Execute(sql));

    public int CountRows(string table) =>
        database.Run(connection => connection.ExecuteScalar<int>($"SELECT count(*) FROM {table}"));

    public void Dispose() => Instances.Dispose();
}
