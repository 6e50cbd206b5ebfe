namespace SirService.Tests;

public class FormatChoiceTests
{
    private const string Halving = """
        {
          'model': 'malthus',
          'parameters': { 'growthRate': -0.5 },
          'initial': { 'P': 3 },
          'time': { 'end': 2, 'startDate': '2020-03-12' },
          'solver': { 'method': 'euler' }
        }
        """;

    [Theory]
    [InlineData("text/csv", "", "text/csv")]
    [InlineData("*/*", "", "application/json")]
    [InlineData("text/csv;q=0.5, image/svg+xml", "", "image/svg+xml")]
    [InlineData("text/html, */*;q=0.8", "", "application/json")]
    [InlineData("text/csv", "?format=json", "application/json")]
    public async Task The_query_or_else_Accept_chooses_the_format_even_from_the_cache(
        string accept,
        string query,
        string mediaType
    )
    {
        // This puts the JSON reply into the cache.
        await Simulate(Halving);
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate" + query);
        request.Content = Body(Halving);
        request.Headers.Add("Accept", accept);

        using var response = await Client.SendAsync(request);

        Assert.Equal(mediaType, response.Content.Headers.ContentType.MediaType);
        Assert.Contains("Accept", response.Headers.Vary);
    }

    [Theory]
    [InlineData("", "time,date,P\r\n0,2020-03-12,3\r\n1,2020-03-13,1.5\r\n2,2020-03-14,0.75\r\n")]
    [InlineData("&locale=pt-BR", "time;date;P\r\n0;2020-03-12;3\r\n1;2020-03-13;1,5\r\n2;2020-03-14;0,75\r\n")]
    public async Task Csv_is_what_Excel_opens_in_each_locale(string localeOption, string rows)
    {
        string csv = await Downloads.Text("/simulate?format=csv" + localeOption, Halving);

        Assert.Equal(Downloads.ByteOrderMark + rows, csv);
    }

    [Theory]
    [InlineData("/simulate?format=pdf", "format", "xlsx")]
    [InlineData("/simulate?fromat=csv", "fromat", "format")]
    [InlineData("/simulate?format=csv&locale=xx", "locale", "pt-BR")]
    [InlineData("/simulate?format=csv&scale=log", "scale", "svg")]
    [InlineData("/simulate?format=svg&phase=P", "phase", "two series")]
    [InlineData("/analyze?format=csv", "format", "JSON")]
    public Task A_wrong_option_is_named(string route, string option, string mention) =>
        Refuses(route, Halving, option, mention);
}
