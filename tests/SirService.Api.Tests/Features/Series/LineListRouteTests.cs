using System.Text;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>The sample line list has 1,062 cases: 690 in town 990010, of which 565 were not discarded.</summary>
public class LineListRouteTests
{
    private const string Probable = "?rows=cases&date=DT_SIN_PRI&exclude=CLASSI_FIN:5&interval=week";

    private static readonly string Sample = File.ReadAllText(Path.Combine(Root, "samples", "notificacoes.csv"));

    [Fact]
    public async Task A_towns_weeks_add_up_to_its_probable_cases_and_to_their_reports()
    {
        var reply = await Send($"/series{Probable}&filter=990010&reported=DT_DIGITA");

        Assert.Equal("2024-01-07", reply.Text("dates/0"));
        Assert.Equal(565, reply.Numbers("values").Sum());
        Assert.Equal(565, reply.Numbers("reports/counts").Sum());
        Assert.Equal(1062 - 565, reply.Number("source/account/filtered/rows"));
    }

    [Fact]
    public async Task Reports_that_are_posted_back_end_where_their_series_was_ended()
    {
        // A Saturday, with weeks of reports after it.
        const string LastDay = "2024-03-02";
        var series = await Send($"/series{Probable}&reported=DT_DIGITA&to={LastDay}");

        var nowcast = await Post("/nowcast", $$"""{ 'reports': {{series.At("reports").ToJsonString()}} }""");

        Assert.Equal(LastDay, series.Text("reports/asOf"));
        Assert.Equal("2024-02-25", nowcast.Text("dates/-1"));
    }

    [Fact]
    public async Task Its_description_offers_the_towns()
    {
        var reply = await Send("/describe");

        var towns = reply.Items("columns").Single(column => column.Text("name") == reply.Text("lineList/residence"));
        Assert.Equal(["990010", "990020"], towns.TextOfEach("labels", "label"));
        Assert.Equal([690, 1062 - 690], towns.NumberOfEach("labels", "total"));
    }

    [Fact]
    public async Task A_job_stores_the_towns_and_nothing_of_the_people()
    {
        using var jobs = new IdleJobs();
        string withNames = Sample.Replace("CS_SEXO", "NM_PACIENT").Replace(";F;", ";Segredo;");
        using var form = new MultipartFormDataContent
        {
            { new StringContent(withNames), "file", "cases.csv" },
            { Body("{ 'route': '/growth', 'each': { 'column': 'ID_MN_RESI' } }"), "request" },
        };

        string job = await jobs.Client.Submit(Probable, form);

        var pieces = jobs.Chunks.Pieces(JobCalls.IdOf(job), Piece.Input, first: 0, count: 2);
        string stored = string.Concat(pieces.Select(piece => Encoding.UTF8.GetString(piece.Content())));
        Assert.Contains("990020", stored);
        Assert.DoesNotContain("Segredo", stored);
        Assert.Equal(
            2,
            (await jobs.Instances.Client.Result(job)).Items("items").Count(item => item["result"] is not null)
        );
    }

    [Fact]
    public async Task A_null_among_the_parameters_counts_as_left_out()
    {
        var reply = await Analyze("{ 'model': 'sir', 'parameters': { 'r0': null, 'beta': 0.5, 'gamma': 0.25 } }");

        Near.Equal(2, reply.Number("r0"));
    }

    private static async Task<JsonNode> Send(string route)
    {
        using var response = await Client.PostAsync(route, new StringContent(Sample));
        return await Read(response);
    }
}
