using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using SirService.Jobs.Storage;
using static SirService.Tests.Callers;

namespace SirService.Tests;

/// <summary>Tokens of an OpenID Connect provider, which a server on loopback plays.</summary>
public sealed class TokenTests : IAsyncLifetime, IDisposable
{
    private const string Audience = "sir";

    private readonly RSA providersKey = RSA.Create();
    private WebApplication provider;
    private string authority;

    [Fact]
    public async Task A_token_must_be_current_for_this_audience_and_signed_by_the_provider()
    {
        using var otherKey = RSA.Create();
        await using var service = StartWithProvider();

        Assert.Equal(200, await service.StatusWithBearer(Token(providersKey)));
        Assert.Equal(200, await service.StatusWithBearer(PanelKey));

        Assert.Equal(401, await service.StatusWithBearer(Token(otherKey)));
        Assert.Equal(401, await service.StatusWithBearer(Token(providersKey, audience: "else")));
        Assert.Equal(401, await service.StatusWithBearer(Token(providersKey, hoursLeft: -1)));
        Assert.Equal(401, await service.StatusWithBearer(Token(providersKey, issuer: "else")));
        Assert.Equal(401, await service.StatusWithBearer("x.y.z"));
    }

    [Fact]
    public async Task While_the_provider_is_down_tokens_are_refused_and_keys_still_work()
    {
        await provider.StopAsync();
        await using var service = StartWithProvider();

        Assert.Equal(401, await service.StatusWithBearer(Token(providersKey)));
        Assert.Equal(200, await service.StatusWithBearer(PanelKey));
    }

    public async Task InitializeAsync()
    {
        provider = await StubServer.StartAsync(AnswerAsProvider);
        authority = provider.Urls.Single();
    }

    public async Task DisposeAsync() => await provider.DisposeAsync();

    public void Dispose() => providersKey.Dispose();

    private WebApplicationFactory<Program> StartWithProvider() =>
        StartWithKeys(("Access:Authority", authority), ("Access:Audience", Audience));

    /// <summary>Serves the public key at /keys, and the discovery document at any other path.</summary>
    private Task AnswerAsProvider(HttpContext context)
    {
        if (context.Request.Path != "/keys")
            return context.Response.WriteAsJsonAsync(new { issuer = authority, jwks_uri = $"{authority}/keys" });

        var publicKey = new RsaSecurityKey(providersKey.ExportParameters(includePrivateParameters: false));
        var webKey = JsonWebKeyConverter.ConvertFromRSASecurityKey(publicKey);
        var keys = Parse($$"""{ 'keys': [{ 'kty': 'RSA', 'n': '{{webKey.N}}', 'e': '{{webKey.E}}' }] }""");
        return context.Response.WriteAsJsonAsync(keys);
    }

    private string Token(RSA signer, string audience = Audience, int hoursLeft = 1, string issuer = null)
    {
        var token = new SecurityTokenDescriptor
        {
            Issuer = issuer ?? authority,
            Audience = audience,
            NotBefore = DateTime.UtcNow.AddHours(-2),
            Expires = DateTime.UtcNow.AddHours(hoursLeft),
            Claims = new Dictionary<string, object> { ["sub"] = "analyst" },
            SigningCredentials = new(new RsaSecurityKey(signer), SecurityAlgorithms.RsaSha256),
        };
        return new JsonWebTokenHandler().CreateToken(token);
    }
}
