using Dapper;
using Microsoft.Data.Sqlite;
using Npgsql;
using SirService.Core.Expressions;

namespace SirService.Tests;

/// <summary>format-1.sql holds jobs as the first format stored them, most of them half done. It is never changed, and every release must finish them.</summary>
public class FormatOneTests
{
    private static readonly string Dump = File.ReadAllText(
        Path.Combine(Root, "tests", "SirService.Api.Tests", "Jobs", "format-1.sql")
    );

    [Fact]
    public async Task SQLite_opens_it()
    {
        using var service = new JobService();
        SQLitePCL.raw.SetProvider(new SQLitePCL.SQLite3Provider_e_sqlite3());
        await using (
            var database = new SqliteConnection($"Data Source={Path.Combine(service.Folder, "jobs.db")};Pooling=false")
        )
            await database.ExecuteAsync(Dump);
        await AssertWhole(service.Start(("Access:Keys:nightly", new('n', 24))).CreateClient());
    }

    [SkippableFact]
    public async Task PostgreSQL_opens_it()
    {
        using var postgres = new Postgres();
        await using (var database = new NpgsqlConnection(postgres.Setting.Value + ";Pooling=false"))
            await database.ExecuteAsync(Dump.Replace(" blob ", " bytea ").Replace(",X'", @",'\x"));
        await using var service = Start(postgres.Setting, ("Access:Keys:nightly", new('n', 24)));
        await AssertWhole(service.CreateClient());
    }

    private static async Task AssertWhole(HttpClient client)
    {
        static string Job(char id) => $"/jobs/{new string(id, 32)}";
        client.DefaultRequestHeaders.Add("X-API-Key", new string('n', 24));

        Near.Equal(1 - (1 / 2.5), (await client.Result(Job('1'))).Number("herdImmunityThreshold"));
        Assert.Equal("blow-up", (await client.Result(Job('2'), 422)).Text("cause"));

        var places = await client.Result(Job('3'));
        Assert.Equal("succeeded 2+1/3", (await client.Ended(Job('3'))).Progress());
        Assert.Equal(["Natal", "Caicó", "Assu"], places["items"].AsArray().Select(item => item.Text("name")));
        Near.Equal(1, places.Number("items/0/result/segments/0/doublingTime"));
        Near.Equal(1, places.Number("items/1/result/segments/0/halvingTime"));
        Assert.Contains("not a number", places.Text("items/2/error/detail"));

        Assert.Equal(
            Enumerable.Range(1, 300),
            (await client.Result(Job('4')))["runs"].AsArray().Select(run => (int)Math.Round(run.Number("r0")))
        );

        // x grows at a rate drawn evenly from -1 to 9, and members below 0 fail.
        var ensemble = await client.Result(Job('5'));
        Near.Equal(15_000, ensemble.Number("failures/count"), 0, 2);
        Near.Equal(4.5, ensemble.Number("outcomes/peaks/x/value/mean"), 1e-4);
        Near.Equal(0.975 * 9, ensemble.Number("bands/x/0.975/-1"), 1e-4);
        Near.Equal(1 / 3.0, ensemble.Number("thresholds/0/probability"), 1e-4);
    }
}
