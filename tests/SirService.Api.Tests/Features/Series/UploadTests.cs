using SirService.Core.Expressions;

namespace SirService.Tests;

public class UploadTests
{
    private const string Town = "?value=casosNovos&filter=municipio:vila alta";

    private static readonly byte[] Sample = File.ReadAllBytes(Path.Combine(Root, "samples", "casos.csv"));

    [Fact]
    public async Task A_file_reads_alike_as_the_body_and_as_an_upload()
    {
        var reply = await Read(await Client.PostAsync("/series" + Town, new ByteArrayContent(Sample)));
        Assert.Equal(
            ("2024-03-03", "day", ";", "data"),
            (
                reply.Text("dates/0"),
                reply.Text("interval"),
                reply.Text("source/separator"),
                reply.Text("source/dateColumn")
            )
        );
        Assert.Equal([2, 6, 12], reply.Numbers("values")[..3]);
        Assert.Equal(
            reply.Numbers("values"),
            (await Upload("/series?value=casosAcumulados&cumulative=true&filter=municipio:Vila Alta", null)).Numbers(
                "values"
            )
        );
    }

    [Theory]
    [InlineData("/forecast", "'population': 480000", "quantiles")]
    [InlineData("/rt", "'serialInterval': {'mean': 8, 'sd': 5}", "windows")]
    [InlineData("/growth", "'count': 2", "segments")]
    public async Task A_file_gives_what_its_series_gives(string route, string request, string field)
    {
        var series = await Upload("/series" + Town, null);
        var inline = await Post(
            route,
            $"{{ {request}, 'series': {{'dates': {series["dates"]}, 'values': {series["values"]} }} }}"
        );
        Assert.Equal(
            inline[field].ToJsonString(),
            (await Upload(route + Town, $"{{ {request} }}"))[field].ToJsonString()
        );
    }

    [Fact]
    public async Task A_fit_finds_the_day_on_which_the_sample_was_made_to_change()
    {
        var reply = await Upload(
            "/fit" + Town,
            """
            {'simulation': {'model': 'seir', 'population': 480000, 'parameters': {'latentPeriod': 3, 'infectiousPeriod': 5}},
             'observations': [{'target': 'incidence', 'measure': 'count'}], 'estimate': [{'parameter': 'r0'}, {'initial': 'I'}], 'changePoints': {'count': 1}}
            """
        );
        Assert.InRange(reply.Number("phases/1/start"), 36, 41);
    }

    [Theory]
    [InlineData("?filter=municipio:Vila Alta", "value")]
    [InlineData("?value=casosNovos", "duplicates")]
    [InlineData(Town + "&dateOrder=dym", "dateOrder")]
    [InlineData(Town + "&colour=red", "colour")]
    public async Task A_fault_stands_under_its_option(string query, string option) =>
        Assert.Equal(option, Assert.Single((await Upload("/series" + query, null, 400))["errors"].AsObject()).Key);

    [Fact]
    public async Task An_open_question_comes_with_its_choices() =>
        Assert.Equal(
            ["municipio:Vila Alta", "municipio:Porto Baixo"],
            (await Upload("/series?value=casosNovos", null, 400)).At("choices/filter").AsArray().GetValues<string>()
        );

    [Fact]
    public async Task An_upload_takes_the_options_of_a_format_too()
    {
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(Sample), "file", "casos.csv" },
            { Body("{'population': 480000}"), "request" },
        };
        using var response = await Client.PostAsync($"/forecast{Town}&format=csv&locale=pt-BR", form);
        Assert.StartsWith(
            "date;q0.025;q0.25;q0.5;q0.75;q0.975\r\n2024-05-26;",
            await response.Content.ReadAsStringAsync()
        );
    }

    [Fact]
    public async Task A_file_past_the_limit_is_a_413()
    {
        await using var service = Start(("Limits:FileBytes", "1000"));
        Assert.Contains(
            "1000",
            (
                await Read(await service.CreateClient().PostAsync("/series" + Town, new ByteArrayContent(Sample)), 413)
            ).Text("detail")
        );
    }

    private static async Task<JsonNode> Upload(string route, string request, int status = 200)
    {
        using var form = new MultipartFormDataContent { { new ByteArrayContent(Sample), "file", "casos.csv" } };
        if (request is not null)
            form.Add(Body(request), "request");
        return await Read(await Client.PostAsync(route, form), status);
    }
}
