using System.Net;

namespace SirService.Tests;

public class SubPathTests
{
    private const string Job = "{ 'route': '/simulate', 'request': { 'model': 'sir' } }";

    [Theory]
    [InlineData("/epi")]
    [InlineData("")]
    public async Task Addresses_keep_the_prefix_whether_or_not_the_proxy_strips_it(string arriving)
    {
        using var service = new JobService();
        var client = service.Start(("Site:PathBase", "/epi"), ("Cors:Origins:0", "*")).CreateClient();
        client.DefaultRequestHeaders.Add("Origin", "http://localhost:1");

        var document = await Get($"{arriving}/swagger/v1/swagger.json", client: client);
        using var accepted = await client.PostAsync($"{arriving}/jobs", Body(Job));

        Assert.Equal("/epi", (string)document["servers"][0]["url"]);
        Assert.StartsWith("/epi/jobs/", accepted.Headers.Location.OriginalString);
        Assert.Contains("Location", accepted.Headers.GetValues("Access-Control-Expose-Headers").Single());
    }

    [Fact]
    public async Task Under_a_prefix_routes_stay_guarded_and_the_explorer_gets_its_slash()
    {
        await using var service = Start(("Site:PathBase", "/epi/"), ("Access:Keys:a", new string('k', 24)));
        var client = service.CreateClient();

        await Post("/epi/jobs", Job, 401, client);
        await Post("/jobs", Job, 401, client);
        using var page = await client.GetAsync("/epi");

        Assert.Equal(HttpStatusCode.OK, page.StatusCode);
        Assert.Equal("/epi/", page.RequestMessage.RequestUri.AbsolutePath);
    }

    [Theory]
    [InlineData("/health/live")]
    [InlineData("/health/ready")]
    public async Task Health_answers_HEAD(string route)
    {
        await UntilReady(Client);
        using var request = new HttpRequestMessage(HttpMethod.Head, route);

        using var response = await Client.SendAsync(request);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }
}
