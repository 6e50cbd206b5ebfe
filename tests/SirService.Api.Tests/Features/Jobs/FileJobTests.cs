using System.Text;
using SirService.Core.Expressions;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class FileJobTests(JobService service) : IClassFixture<JobService>
{
    private const string EachTown = "'each': { 'column': 'Municipio', 'populationColumn': 'habitantes' }";

    private const string MisspeltTown = """
        'route': '/forecast',
        'each': { 'column': 'municipio', 'populationColumn': 'habitantes', 'populations': { 'Natl': 5 } }
        """;

    // From the 13th, so that no date can be read with its month first.
    private static readonly int[] DaysOfMarch = [.. Enumerable.Range(13, 15)];

    private static readonly string Towns = WriteTowns();

    [Fact]
    public async Task Each_place_gets_the_forecast_that_a_filter_would_give_it_or_its_own_error()
    {
        var mossoro = await ForecastAlone("Mossoró", population: 300_618);
        var natal = await ForecastAlone("Natal", population: 890_480);

        var reply = await Run($$"""{ 'route': '/forecast', 'request': { 'horizon': 3 }, {{EachTown}} }""", Towns);

        Assert.Equal(["Mossoró", "Natal", "Caicó", "Assu"], reply.TextOfEach("items", "name"));
        Assert.Equal(mossoro.ToJsonString(), reply.At("items/0/result").ToJsonString());
        Assert.Equal(natal.ToJsonString(), reply.At("items/1/result").ToJsonString());
        Assert.Contains("68000 and 69000", reply.Text("items/2/error/detail"));
        Assert.Contains("Line 16 has 'x'", reply.Text("items/3/error/detail"));
    }

    [Fact]
    public async Task A_listed_population_wins_over_the_column()
    {
        const string Job = """
            {
              'route': '/forecast',
              'each': { 'column': 'municipio', 'populationColumn': 'habitantes', 'populations': { 'caico': 70000 } }
            }
            """;

        var reply = await Run(Job, Towns);

        var initial = reply.At("items/2/result/simulation/initial").AsObject();
        Near.Equal(70_000, initial.Sum(compartment => (double)compartment.Value));
    }

    [Fact]
    public async Task A_place_that_stops_early_or_has_no_name_says_so()
    {
        const string Job = "{ 'route': '/forecast', 'request': { 'population': 9000 }, 'each': { 'column': 'lugar' } }";
        string[] codesOfPlaces = ["last-values-missing", "unnamed-place", "ends-apart"];

        var reply = await Run(Job, WriteUnevenPlaces());

        var codes = reply.Items("items").Select(item => item["result"].Warnings().Intersect(codesOfPlaces).ToArray());
        Assert.Equal(
            [
                [],
                ["last-values-missing"],
                ["unnamed-place"],
                ["ends-apart"],
            ],
            codes
        );
    }

    [Fact]
    public async Task Places_may_be_the_rows_of_a_table_with_weeks_across()
    {
        const string Table = """
            Dengue em 2024
            Município;Semana 01;Semana 02;Semana 03;Total
            Natal;10;20;40;70
            .....  Caicó;9;3;1;13
            Total;19;23;41;83
            Fonte: inventada

            """;

        var reply = await Run("{ 'route': '/growth', 'each': { 'column': 'município' } }", Table);

        Assert.Equal(["Natal", "Caicó"], reply.TextOfEach("items", "name"));
        Near.Equal(7, reply.Number("items/0/result/segments/0/doublingTime"));
        Near.Equal(-Math.Log(3) / 7, reply.Number("items/1/result/segments/0/growthRate"));
    }

    [Fact]
    public async Task One_request_may_take_its_series_from_a_file()
    {
        const string Query = "?value=casos&filter=municipio:Natal";
        const string Fit = """
            {
              'simulation': { 'model': 'sir', 'population': 890480 },
              'observations': [{ 'target': 'incidence', 'measure': 'count' }],
              'estimate': [{ 'parameter': 'r0' }, { 'initial': 'I' }]
            }
            """;
        using var response = await Client.PostAsync("/fit" + Query, Form(Fit, Towns));
        var direct = await Read(response);

        var result = await Run(OneRequest("/fit", Fit), Towns, Query);

        Assert.Equal(direct.ToJsonString(), result.ToJsonString());
    }

    [Theory]
    [InlineData(
        "'route': '/forecast', 'each': { 'column': 'municipio' }",
        "each.populationColumn",
        "each place's population"
    )]
    [InlineData("'route': '/forecast', 'request': { 'population': 5 }, " + EachTown, "request.population", "not both")]
    [InlineData("'route': '/forecast', 'request': { 'horizn': 5 }, " + EachTown, "request.horizn", "'horizon'")]
    [InlineData(
        "'route': '/forecast', 'request': { 'model': 'ser' }, " + EachTown,
        "request.model",
        "Every place fails"
    )]
    [InlineData(MisspeltTown, "each.populations.Natl", "'Natal'")]
    [InlineData("'route': '/growth', 'each': { 'column': 'cidade' }", "each.column", "no column")]
    [InlineData("'route': '/growth', 'each': { 'column': 'municipio' }", "value", "Several columns")]
    [InlineData("'route': '/fit', 'each': { 'column': 'municipio' }", "each", "Only /forecast")]
    [InlineData("'route': '/simulate', 'request': { 'model': 'sir' }", "file", "take a file")]
    [InlineData("'route': '/growth', 'requests': [{}]", "requests", "one request")]
    public async Task A_fault_of_the_request_or_the_whole_file_is_refused_at_once(
        string jobFields,
        string field,
        string mention
    )
    {
        using var response = await service.Client.PostAsync("/jobs", Form($"{{ {jobFields} }}", Towns));

        var problem = await Read(response, status: 400);
        Assert.Contains(mention, problem.Text($"errors/{field}/0"));
    }

    /// <summary>Mossoró has two spellings, Caicó two populations, and Assu a count that is no number.</summary>
    private static string WriteTowns()
    {
        var file = new StringBuilder("Casos por dia\nmunicípio;habitantes;data;casos\n");
        foreach (int day in DaysOfMarch)
        {
            string date = $"{day}/03/2024";
            string mossorosName = day % 2 == 0 ? "MOSSORO" : "Mossoró";
            int caicosPopulation = day < 20 ? 68_000 : 69_000;
            string assusCases = day == 15 ? "x" : "4";
            string rows = $"""
                {mossorosName};300.618;{date};{day * 3}
                Natal;890.480;{date};{day * day}
                Caicó;{caicosPopulation};{date};{day}
                Assu;58.017;{date};{assusCases}
                Total;;{date};999

                """;
            file.Append(rows);
        }

        return file.Append("Fonte: inventada\n").ToString();
    }

    /// <summary>Place a is whole, b ends in empty cells, the third has no name, and the rows of c stop early.</summary>
    private static string WriteUnevenPlaces()
    {
        List<string> lines = ["lugar;data;casos"];
        foreach (int day in DaysOfMarch)
        {
            string date = $"{day}/03/2024";
            bool allReport = day < 25;
            lines.Add($"a;{date};9");
            lines.Add(allReport ? $"b;{date};9" : $"b;{date};");
            lines.Add($";{date};9");
            if (allReport)
                lines.Add($"c;{date};9");
        }

        return string.Join('\n', lines) + '\n';
    }

    private static async Task<JsonNode> ForecastAlone(string town, int population)
    {
        var form = Form($$"""{ 'horizon': 3, 'population': {{population}} }""", Towns);
        using var response = await Client.PostAsync($"/forecast?value=casos&filter=municipio:{town}", form);
        return await Read(response);
    }

    private static MultipartFormDataContent Form(string request, string file) =>
        new() { { new StringContent(file), "file", "casos.csv" }, { Body(request), "request" } };

    private async Task<JsonNode> Run(string job, string file, string query = "")
    {
        string path = await service.Client.Submit(query, Form(job, file));
        return await service.Client.Result(path);
    }
}
