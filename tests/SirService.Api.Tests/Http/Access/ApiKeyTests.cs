using System.Net;
using static SirService.Tests.Callers;

namespace SirService.Tests;

public class ApiKeyTests
{
    [Fact]
    public async Task Every_route_that_computes_needs_a_key_and_the_rest_do_not()
    {
        string[] openRoutes = ["/", "/explorer/main.js", "/models", "/models/sir", "/examples", "/health/live"];
        await using var service = StartWithKeys();
        var anonymous = service.CreateClient();
        var document = await Get(OpenApiDocument.Route, client: anonymous);
        var posts = OpenApiDocument.PostOperations(document);

        Assert.Contains("/series", posts.Keys);
        foreach (var (route, operation) in posts)
        {
            var problem = await Post(route, "{}", status: 401, anonymous);
            Assert.Contains("API key", problem.Text("detail"));
            Assert.NotNull(operation.At("security/0/bearer"));
        }

        await Get("/metrics", status: 401, anonymous);
        foreach (string route in openRoutes)
        {
            using var response = await anonymous.GetAsync(route);
            Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        }
    }

    [Fact]
    public async Task Only_a_whole_key_opens_a_route_even_when_its_reply_is_cached()
    {
        string[] wrongKeys = [PanelKey[..^1], PanelKey + "0", PanelKey.ToUpperInvariant(), ""];
        await using var service = StartWithKeys();

        Assert.Equal(200, await service.StatusWithBearer(PanelKey));
        Assert.Equal(200, await service.StatusWithKey(NightlyKey));
        foreach (string key in wrongKeys)
            Assert.Equal(401, await service.StatusWithBearer(key));
    }
}
