using static SirService.Tests.SampleFile;

namespace SirService.Tests;

public class UploadTests
{
    [Fact]
    public async Task A_file_reads_alike_as_the_body_and_as_an_upload()
    {
        const string RunningTotals = "?value=casosAcumulados&cumulative=true&filter=municipio:Vila Alta";

        using var response = await Client.PostAsync("/series" + OneTown, AsBody());
        var fromBody = await Read(response);
        var fromUpload = await Upload("/series" + RunningTotals);

        Assert.Equal("2024-03-03", fromBody.Text("dates/0"));
        Assert.Equal("day", fromBody.Text("interval"));
        Assert.Equal(";", fromBody.Text("source/separator"));
        Assert.Equal("data", fromBody.Text("source/dateColumn"));
        Assert.Equal([2, 6, 12], fromBody.Numbers("values")[..3]);
        Assert.Equal(fromBody.Numbers("values"), fromUpload.Numbers("values"));
    }

    [Theory]
    [InlineData("/forecast", "'population': 480000", "quantiles")]
    [InlineData("/rt", "'serialInterval': { 'mean': 8, 'sd': 5 }", "windows")]
    [InlineData("/growth", "'count': 2", "segments")]
    public async Task A_file_gives_what_its_series_gives(string route, string fields, string result)
    {
        var series = await Upload("/series" + OneTown);
        string withoutSeries = $$"""{ {{fields}} }""";
        string withSeries = $$"""
            { {{fields}}, 'series': { 'dates': {{series["dates"]}}, 'values': {{series["values"]}} } }
            """;

        var fromSeries = await Post(route, withSeries);
        var fromFile = await Upload(route + OneTown, withoutSeries);

        Assert.Equal(fromSeries[result].ToJsonString(), fromFile[result].ToJsonString());
    }

    [Theory]
    [InlineData("?filter=municipio:Vila Alta", "value")]
    [InlineData("?value=casosNovos", "duplicates")]
    [InlineData(OneTown + "&dateOrder=dym", "dateOrder")]
    [InlineData(OneTown + "&colour=red", "colour")]
    public async Task A_fault_stands_under_its_option(string query, string option)
    {
        var problem = await Upload("/series" + query, status: 400);

        Assert.Equal([option], problem.Keys("errors"));
    }

    [Fact]
    public async Task An_open_question_comes_with_its_choices()
    {
        var problem = await Upload("/series?value=casosNovos", status: 400);

        Assert.Equal(["municipio:Vila Alta", "municipio:Porto Baixo"], problem.Texts("choices/filter"));
    }

    [Fact]
    public async Task An_upload_takes_the_options_of_a_format_too()
    {
        using var form = AsForm("{ 'population': 480000 }");

        using var response = await Client.PostAsync($"/forecast{OneTown}&format=csv&locale=pt-BR", form);

        string csv = await response.Content.ReadAsStringAsync();
        Assert.StartsWith("date;q0.025;q0.25;q0.5;q0.75;q0.975\r\n2024-05-26;", csv);
    }

    [Fact]
    public async Task A_wrong_request_is_refused_before_its_file_is_opened()
    {
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent([.. "PK"u8, 3, 4, .. "damaged"u8]), "file", "cases.xlsx" },
            { Body("{ 'window': -1 }"), "request" },
        };

        using var response = await Client.PostAsync("/rt", form);

        var problem = await Read(response, status: 400);
        Assert.Equal(["serialInterval", "window"], problem.Keys("errors"));
    }

    [Fact]
    public async Task Values_whose_sum_is_no_number_are_refused()
    {
        using var file = new StringContent("date,cases\n2024-01-01,1e308\n2024-01-02,1e308\n2024-01-03,4\n");

        using var response = await Client.PostAsync("/series", file);

        var problem = await Read(response, status: 400);
        Assert.Contains("too large to add up", problem.Text("detail"));
    }
}
