using System.Diagnostics;
using System.Net;
using Npgsql;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class FrozenDatabaseTests
{
    [SkippableFact]
    public async Task A_status_fails_soon_while_PostgreSQL_is_frozen()
    {
        using var postgres = new Postgres();
        await using var api = Start(("Jobs:Postgres", postgres.PlainConnectionString), ("Jobs:Role", "api"));
        var client = api.CreateClient();
        await UntilDatabaseAnswers(client);
        string job = await client.Submit(JobCalls.OneRequest("/analyze", Simulations.Sir));
        var clock = new Stopwatch();

        await postgres.WhileFrozen(async () =>
        {
            clock.Start();
            await Get(job, status: 503, client);
            clock.Stop();
        });

        // It takes 10 seconds, and 60 with Npgsql's own timeouts.
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 40);
        await UntilDatabaseAnswers(client);
        await Get(job, client: client);
    }

    [Theory]
    [InlineData("Host=db", 5, GssEncryptionMode.Disable)]
    [InlineData("Host=db;timeout=20;GssEncryptionMode=Require", 20, GssEncryptionMode.Require)]
    public void A_connection_string_wins_over_the_defaults(string text, int timeout, GssEncryptionMode encryption)
    {
        var settings = new NpgsqlConnectionStringBuilder(PostgresDatabase.WithDefaults(text));

        Assert.Equal(timeout, settings.Timeout);
        Assert.Equal(encryption, settings.GssEncryptionMode);
    }

    /// <summary>On a busy machine a new connection can take longer than the service allows.</summary>
    private static Task UntilDatabaseAnswers(HttpClient client) =>
        Eventually(async () =>
        {
            using var response = await client.GetAsync(JobCalls.PathOf(new string('0', 32)));
            return response.StatusCode == HttpStatusCode.NotFound;
        });
}
