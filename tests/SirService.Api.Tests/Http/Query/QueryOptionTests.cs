namespace SirService.Tests;

/// <summary>A file's options and a reply's are bound by one rule.</summary>
public class QueryOptionTests
{
    private const string Table = "date,cases,deaths\n2024-01-01,7,1\n2024-01-02,9,2\n";

    [Theory]
    [InlineData("value=cases&value=deaths")]
    [InlineData("VALUE=deaths&value=")]
    public async Task Of_a_files_repeated_option_the_last_that_is_not_empty_counts(string query)
    {
        using var response = await Client.PostAsync($"/series?{query}", new StringContent(Table));

        var reply = await Read(response);
        Assert.Equal([1, 2], reply.Numbers("values"));
    }

    [Theory]
    [InlineData("format=svg&format=csv")]
    [InlineData("FORMAT=csv&format=")]
    public async Task So_it_is_with_a_replys(string query)
    {
        using var response = await Client.PostAsync($"/simulate?{query}", Body("{'model': 'sir'}"));

        Assert.Equal("text/csv", response.Content.Headers.ContentType.MediaType);
    }
}
