namespace SirService.Tests;

public class FileJobTests(JobService service) : IClassFixture<JobService>
{
    private const string ByColumn = "'each': {'column': 'Municipio', 'populationColumn': 'habitantes'}";

    private static readonly string Towns =
        "Casos por dia\nmunicípio;habitantes;data;casos\n"
        + string.Concat(
            Enumerable
                .Range(13, 15)
                .Select(day =>
                    $"{(day % 2 == 0 ? "MOSSORO" : "Mossoró")};300.618;{day}/03/2024;{day * 3}\nNatal;890.480;{day}/03/2024;{day * day}\n"
                    + $"Caicó;{(day < 20 ? 68_000 : 69_000)};{day}/03/2024;{day}\nAssu;58.017;{day}/03/2024;{(day == 15 ? "x" : "4")}\nTotal;;{day}/03/2024;999\n"
                )
        )
        + "Fonte: inventada\n";

    [Fact]
    public async Task Each_place_gets_the_forecast_that_a_filter_would_give_it_or_its_own_error()
    {
        var items = (await Run($"{{'route': '/forecast', 'request': {{'horizon': 3}}, {ByColumn} }}"))["items"]
            .AsArray();
        Assert.Equal(["Mossoró", "Natal", "Caicó", "Assu"], items.Select(item => item.Text("name")));
        foreach (var (item, people) in items.Zip([300_618, 890_480]))
        {
            var alone = await Read(
                await Client.PostAsync(
                    $"/forecast?value=casos&filter=municipio:{item["name"]}",
                    Form($"{{'horizon': 3, 'population': {people} }}")
                )
            );
            Assert.Equal(alone.ToJsonString(), item["result"].ToJsonString());
        }

        Assert.Contains("68000 and 69000", items[2].Text("error/detail"));
        Assert.Contains("Line 16 has 'x'", items[3].Text("error/detail"));
    }

    [Fact]
    public async Task A_listed_population_wins_over_the_column()
    {
        var reply = await Run(
            "{'route': '/forecast', 'each': {'column': 'municipio', 'populationColumn': 'habitantes', 'populations': {'caico': 70000}}}"
        );
        Near.Equal(
            70_000,
            reply.At("items/2/result/simulation/initial").AsObject().Sum(compartment => (double)compartment.Value)
        );
    }

    [Fact]
    public async Task A_place_that_stops_early_or_has_no_name_says_so()
    {
        var reply = await Run(
            "{'route': '/forecast', 'request': {'population': 9000}, 'each': {'column': 'lugar'}}",
            "lugar;data;casos\n"
                + string.Concat(
                    Enumerable
                        .Range(13, 15)
                        .Select(day =>
                            $"a;{day}/03/2024;9\nb;{day}/03/2024;{(day < 25 ? "9" : "")}\n;{day}/03/2024;9\n{(day < 25 ? $"c;{day}/03/2024;9\n" : "")}"
                        )
                )
        );
        Assert.Equal(
            ["", "last-values-missing", "unnamed-place", "ends-apart"],
            reply["items"]
                .AsArray()
                .Select(item =>
                    string.Concat(
                        item["result"].Warnings().Intersect(["last-values-missing", "unnamed-place", "ends-apart"])
                    )
                )
        );
    }

    [Fact]
    public async Task Places_may_be_the_rows_of_a_table_with_weeks_across()
    {
        var reply = await Run(
            "{'route': '/growth', 'each': {'column': 'município'}}",
            "Dengue em 2024\nMunicípio;Semana 01;Semana 02;Semana 03;Total\nNatal;10;20;40;70\n.....  Caicó;9;3;1;13\nTotal;19;23;41;83\nFonte: inventada\n"
        );
        Assert.Equal(["Natal", "Caicó"], reply["items"].AsArray().Select(item => item.Text("name")));
        Near.Equal(7, reply.Number("items/0/result/segments/0/doublingTime"));
        Near.Equal(-Math.Log(3) / 7, reply.Number("items/1/result/segments/0/growthRate"));
    }

    [Fact]
    public async Task One_request_may_take_its_series_from_a_file()
    {
        const string Query = "?value=casos&filter=municipio:Natal",
            Fit =
                """
                    {'simulation': {'model': 'sir', 'population': 890480}, 'observations': [{'target': 'incidence', 'measure': 'count'}], 'estimate': [{'parameter': 'r0'}, {'initial': 'I'}]}
                    """;
        var reply = await service.Client.Result(
            await service.Client.Submit(Query, Form($"{{'route': '/fit', 'request': {Fit} }}"))
        );
        Assert.Equal(
            (await Read(await Client.PostAsync("/fit" + Query, Form(Fit)))).ToJsonString(),
            reply.ToJsonString()
        );
    }

    [Theory]
    [InlineData(
        "'route': '/forecast', 'each': {'column': 'municipio'}",
        "each.populationColumn",
        "each place's population"
    )]
    [InlineData("'route': '/forecast', 'request': {'population': 5}, " + ByColumn, "request.population", "not both")]
    [InlineData("'route': '/forecast', 'request': {'horizn': 5}, " + ByColumn, "request.horizn", "'horizon'")]
    [InlineData("'route': '/forecast', 'request': {'model': 'ser'}, " + ByColumn, "request.model", "Every place fails")]
    [InlineData(
        "'route': '/forecast', 'each': {'column': 'municipio', 'populationColumn': 'habitantes', 'populations': {'Natl': 5}}",
        "each.populations.Natl",
        "'Natal'"
    )]
    [InlineData("'route': '/growth', 'each': {'column': 'cidade'}", "each.column", "no column")]
    [InlineData("'route': '/growth', 'each': {'column': 'municipio'}", "value", "Several columns")]
    [InlineData("'route': '/fit', 'each': {'column': 'municipio'}", "each", "Only /forecast")]
    [InlineData("'route': '/simulate', 'request': {'model': 'sir'}", "file", "take a file")]
    [InlineData("'route': '/growth', 'requests': [{}]", "requests", "one request")]
    public async Task A_fault_of_the_request_or_the_whole_file_is_refused_at_once(
        string job,
        string field,
        string mention
    ) =>
        Assert.Contains(
            mention,
            (string)(await Read(await service.Client.PostAsync("/jobs", Form($"{{ {job} }}")), 400))["errors"][field][0]
        );

    private static MultipartFormDataContent Form(string request, string file = null) =>
        new() { { new StringContent(file ?? Towns), "file", "casos.csv" }, { Body(request), "request" } };

    private async Task<JsonNode> Run(string job, string file = null) =>
        await service.Client.Result(await service.Client.Submit("", Form(job, file)));
}
