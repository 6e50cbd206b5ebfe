using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SirService.Tests;

/// <summary>Stands in for a server that the service calls.</summary>
internal static class StubServer
{
    /// <summary>Starts a server on a free loopback port, which is the only one of its <c>Urls</c>.</summary>
    public static async Task<WebApplication> StartAsync(RequestDelegate answer)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");

        var server = builder.Build();
        server.Run(answer);
        await server.StartAsync();
        return server;
    }
}
