using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Hosting;
using SirService.Api.Http.Caching;

namespace SirService.Tests;

public class WarmUpTests
{
    [Theory]
    [InlineData("""{ "model": "sir" }""", 200)]
    [InlineData("""{ "model": "sir", "population": -1 }""", 400)]
    public async Task A_rehearsal_is_answered_as_a_caller_would_be_but_needs_no_key(string request, int status)
    {
        await using var service = Start(("Access:Keys:panel", new string('k', 32)));
        using var rehearsal = new Rehearsal(service.Services);
        var headers = new HeaderDictionary { ["Accept-Encoding"] = "br", ["Accept-Language"] = "pt-BR" };

        int first = await rehearsal.PostAsync("/simulate", request, headers, CancellationToken.None);
        int repeat = await rehearsal.PostAsync("/simulate", request, headers, CancellationToken.None);

        Assert.Equal([status, status], [first, repeat]);
    }

    [Fact]
    public async Task Warming_up_caches_nothing_and_ends_under_limits_that_refuse_its_requests()
    {
        await using var service = Start(("Limits:Points", "100"));
        var client = service.CreateClient();

        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;

        Assert.Equal("ok", (await Get("/health/ready", client: client)).Text("status"));
        Assert.Equal(0, service.Services.GetRequiredService<ReplyCache>().Bytes);
    }
}
