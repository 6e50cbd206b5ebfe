using System.Net;
using Microsoft.AspNetCore.TestHost;
using static SirService.Tests.Callers;

namespace SirService.Tests;

public class CallerLimitTests
{
    private static readonly (string Key, string Value) OneRequestAMinute = ("Access:RequestsPerMinute", "1");

    [Fact]
    public async Task Each_caller_has_a_limit_of_their_own()
    {
        await using var service = StartWithKeys(OneRequestAMinute);

        Assert.Equal(200, await service.StatusWithKey(PanelKey));
        Assert.Equal(429, await service.StatusWithKey(PanelKey));
        Assert.Equal(200, await service.StatusWithKey(NightlyKey));
    }

    [Theory]
    [InlineData("127.0.0.0/8", 200)]
    [InlineData("192.0.2.1", 429)]
    public async Task A_forwarded_address_counts_only_from_a_trusted_proxy(string trustedProxy, int secondStatus)
    {
        await using var service = Start(OneRequestAMinute, ("Access:TrustedProxies:0", trustedProxy));

        int first = await StatusThroughLoopbackProxy(service.Server, forwardedFor: "198.51.100.1");
        int second = await StatusThroughLoopbackProxy(service.Server, forwardedFor: "198.51.100.2");

        Assert.Equal(200, first);
        Assert.Equal(secondStatus, second);
    }

    private static async Task<int> StatusThroughLoopbackProxy(TestServer server, string forwardedFor)
    {
        var answered = await server.SendAsync(context =>
        {
            context.Connection.RemoteIpAddress = IPAddress.Loopback;
            context.Request.Method = "POST";
            context.Request.Path = "/simulate";
            context.Request.Headers["X-Forwarded-For"] = forwardedFor;
            context.Request.Body = new MemoryStream("""{"model": "sir"}"""u8.ToArray());
        });
        return answered.Response.StatusCode;
    }
}
