using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace SirService.Tests;

/// <summary>The service on a free loopback port, where a browser can reach it.</summary>
internal sealed class LoopbackService : WebApplicationFactory<Program>
{
    private readonly (string Key, string Value)[] settings;

    public LoopbackService(params (string Key, string Value)[] settings)
    {
        this.settings = settings;
        UseKestrel(port: 0);
    }

    /// <summary>Without a slash at its end. The first use starts the service.</summary>
    public string Address
    {
        get
        {
            using var client = CreateClient();
            return client.BaseAddress.GetLeftPart(UriPartial.Authority);
        }
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder) => Configure(builder, settings);
}
