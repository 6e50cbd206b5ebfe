using System.Net;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using SirService.Api.Hosting;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class AccessTests
{
    private const string Panel = "panel-0123456789-0123456789",
        Nightly = "nightly-0123456789-0123456789";

    private static readonly (string, string)[] Keys = [("Access:Keys:panel", Panel), ("Access:Keys:nightly", Nightly)];

    [Fact]
    public async Task Every_route_that_computes_needs_a_key_and_the_rest_do_not()
    {
        await using var service = Start(Keys);
        var client = service.CreateClient();
        var posts = (await Read(await client.GetAsync("/swagger/v1/swagger.json")))["paths"]
            .AsObject()
            .Where(path => path.Value["post"] is not null)
            .ToList();
        Assert.Contains(posts, path => path.Key == "/series");
        foreach (var (route, path) in posts)
        {
            Assert.Contains("API key", (await Post(route, "{}", 401, client)).Text("detail"));
            Assert.NotNull(path.At("post/security/0/bearer"));
        }

        await Read(await client.GetAsync("/metrics"), 401);
        foreach (
            string open in (string[])["/", "/explorer/main.js", "/models", "/models/sir", "/examples", "/health/live"]
        )
            Assert.Equal(HttpStatusCode.OK, (await client.GetAsync(open)).StatusCode);
    }

    [Fact]
    public async Task Only_a_whole_key_opens_a_route_even_when_its_reply_is_cached()
    {
        await using var service = Start(Keys);
        Assert.Equal(200, await Status(service, "Authorization", $"Bearer {Panel}"));
        Assert.Equal(200, await Status(service, "X-API-Key", Nightly));
        foreach (string wrong in (string[])[Panel[..^1], Panel + "0", Panel.ToUpperInvariant(), ""])
            Assert.Equal(401, await Status(service, "Authorization", $"Bearer {wrong}"));
    }

    [Fact]
    public async Task Each_caller_has_a_limit_of_their_own()
    {
        await using var service = Start([.. Keys, ("Access:RequestsPerMinute", "1")]);
        Assert.Equal(200, await Status(service, "X-API-Key", Panel));
        Assert.Equal(429, await Status(service, "X-API-Key", Panel));
        Assert.Equal(200, await Status(service, "X-API-Key", Nightly));
    }

    [Theory]
    [InlineData("127.0.0.0/8", 200)]
    [InlineData("192.0.2.1", 429)]
    public async Task A_forwarded_address_counts_only_from_a_trusted_proxy(string proxy, int second)
    {
        await using var service = Start(("Access:RequestsPerMinute", "1"), ("Access:TrustedProxies:0", proxy));
        async Task<int> From(string address) => (
                await service.Server.SendAsync(context =>
                {
                    (context.Connection.RemoteIpAddress, context.Request.Method, context.Request.Path) = (
                        IPAddress.Loopback,
                        "POST",
                        "/simulate"
                    );
                    (context.Request.Headers["X-Forwarded-For"], context.Request.Body) = (
                        address,
                        new MemoryStream("""{"model": "sir"}"""u8.ToArray())
                    );
                })
            ).Response.StatusCode;

        Assert.Equal(200, await From("198.51.100.1"));
        Assert.Equal(second, await From("198.51.100.2"));
    }

    [Fact]
    public async Task A_token_must_be_current_for_this_audience_and_signed_by_the_provider()
    {
        using RSA own = RSA.Create(),
            other = RSA.Create();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var provider = builder.Build();
        var published = JsonWebKeyConverter.ConvertFromRSASecurityKey(new(own.ExportParameters(false)));
        provider.Run(context =>
            context.Response.WriteAsJsonAsync<object>(
                context.Request.Path == "/keys"
                    ? new
                    {
                        keys = new[]
                        {
                            new
                            {
                                kty = "RSA",
                                n = published.N,
                                e = published.E,
                            },
                        },
                    }
                    : new { issuer = provider.Urls.Single(), jwks_uri = $"{provider.Urls.Single()}/keys" }
            )
        );
        await provider.StartAsync();
        string Token(RSA signer, string audience = "sir", int hours = 1, string issuer = null) =>
            "Bearer "
            + new JsonWebTokenHandler().CreateToken(
                new SecurityTokenDescriptor
                {
                    Issuer = issuer ?? provider.Urls.Single(),
                    Audience = audience,
                    NotBefore = DateTime.UtcNow.AddHours(-2),
                    Expires = DateTime.UtcNow.AddHours(hours),
                    Claims = new Dictionary<string, object> { ["sub"] = "analyst" },
                    SigningCredentials = new(new RsaSecurityKey(signer), SecurityAlgorithms.RsaSha256),
                }
            );

        await using var service = Start([
            .. Keys,
            ("Access:Authority", provider.Urls.Single()),
            ("Access:Audience", "sir"),
        ]);
        foreach (string good in (string[])[Token(own), $"Bearer {Panel}"])
            Assert.Equal(200, await Status(service, "Authorization", good));
        foreach (
            string bad in (string[])
                [
                    Token(other),
                    Token(own, audience: "else"),
                    Token(own, hours: -1),
                    Token(own, issuer: "else"),
                    "Bearer x.y.z",
                ]
        )
            Assert.Equal(401, await Status(service, "Authorization", bad));

        string token = Token(own),
            address = provider.Urls.Single();
        await provider.StopAsync();
        await using var cutOff = Start([.. Keys, ("Access:Authority", address), ("Access:Audience", "sir")]);
        Assert.Equal(
            (401, 200),
            (await Status(cutOff, "Authorization", token), await Status(cutOff, "Authorization", $"Bearer {Panel}"))
        );
    }

    [Theory]
    [InlineData("http://localhost:5000", false)]
    [InlineData("http://127.0.0.1:5000", false)]
    [InlineData("http://[::1]:5000", false)]
    [InlineData("http://[::]:8080", true)]
    [InlineData("http://0.0.0.0:8080", true)]
    public void An_address_beyond_loopback_is_recognised(string url, bool expected) =>
        Assert.Equal(expected, AccessSetup.IsBeyondLoopback(url));

    private static async Task<int> Status(WebApplicationFactory<Program> service, string header, string value)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate") { Content = Body("{'model': 'sir'}") };
        request.Headers.TryAddWithoutValidation(header, value);
        using var response = await service.CreateClient().SendAsync(request);
        Assert.Equal(response.StatusCode == HttpStatusCode.TooManyRequests, response.Headers.RetryAfter is not null);
        return (int)response.StatusCode;
    }
}
