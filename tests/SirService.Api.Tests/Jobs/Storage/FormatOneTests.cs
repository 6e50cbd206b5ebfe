namespace SirService.Tests;

/// <summary>
/// format-1.sql holds jobs as the first format stored them, most of them half done. It is never changed, and every
/// release must finish them.
/// </summary>
public class FormatOneTests
{
    private static readonly StoredDump Dump = new("format-1.sql");

    // The stored jobs belong to the caller named nightly.
    private static readonly (string Key, string Value) OwnersKey = ("Access:Keys:nightly", new string('n', 24));

    [Fact]
    public async Task SQLite_opens_it()
    {
        using var service = new JobService();
        await Dump.LoadInto(service);

        var client = service.Start(OwnersKey).CreateClient();

        await AssertEveryJobFinishes(client);
    }

    [SkippableFact]
    public async Task PostgreSQL_opens_it()
    {
        using var postgres = new Postgres();
        await Dump.LoadInto(postgres);

        await using var service = Start(postgres.Setting, OwnersKey);

        await AssertEveryJobFinishes(service.CreateClient());
    }

    private static async Task AssertEveryJobFinishes(HttpClient client)
    {
        client.DefaultRequestHeaders.Add("X-API-Key", OwnersKey.Value);

        await AssertAnalysis(client, StoredDump.Job('1'));
        await AssertFailure(client, StoredDump.Job('2'));
        await AssertPlaces(client, StoredDump.Job('3'));
        await AssertSweep(client, StoredDump.Job('4'));
        await AssertEnsemble(client, StoredDump.Job('5'));
    }

    private static async Task AssertAnalysis(HttpClient client, string job)
    {
        const double R0 = 2.5;
        var analysis = await client.Result(job);
        Near.Equal(1 - (1 / R0), analysis.Number("herdImmunityThreshold"));
    }

    private static async Task AssertFailure(HttpClient client, string job)
    {
        var problem = await client.Result(job, status: 422);
        Assert.Equal("blow-up", problem.Text("cause"));
    }

    private static async Task AssertPlaces(HttpClient client, string job)
    {
        var status = await client.Ended(job);
        Assert.Equal("succeeded 2+1/3", status.Progress());

        var places = await client.Result(job);
        Assert.Equal(["Natal", "Caicó", "Assu"], places.TextOfEach("items", "name"));
        Near.Equal(1, places.Number("items/0/result/segments/0/doublingTime"));
        Near.Equal(1, places.Number("items/1/result/segments/0/halvingTime"));
        Assert.Contains("not a number", places.Text("items/2/error/detail"));
    }

    private static async Task AssertSweep(HttpClient client, string job)
    {
        var sweep = await client.Result(job);
        var wholeR0s = sweep.NumberOfEach("runs", "r0").Select(r0 => (int)Math.Round(r0));
        Assert.Equal(Enumerable.Range(1, 300), wholeR0s);
    }

    // x grows at a rate drawn evenly from -1 to 9, and members below 0 fail.
    private static async Task AssertEnsemble(HttpClient client, string job)
    {
        var ensemble = await client.Result(job);
        Near.Equal(15_000, ensemble.Number("failures/count"), relative: 0, absolute: 2);
        Near.Equal(4.5, ensemble.Number("outcomes/peaks/x/value/mean"), relative: 1e-4);
        Near.Equal(0.975 * 9, ensemble.Number("bands/x/0.975/-1"), relative: 1e-4);
        Near.Equal(1 / 3.0, ensemble.Number("thresholds/0/probability"), relative: 1e-4);
    }
}
