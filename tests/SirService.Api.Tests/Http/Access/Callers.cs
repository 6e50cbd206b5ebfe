using System.Net;
using Microsoft.AspNetCore.Mvc.Testing;

namespace SirService.Tests;

/// <summary>Two callers with API keys, and the status that a credential gets.</summary>
internal static class Callers
{
    public const string PanelKey = "panel-0123456789-0123456789";
    public const string NightlyKey = "nightly-0123456789-0123456789";

    /// <summary>A service that knows both keys.</summary>
    public static WebApplicationFactory<Program> StartWithKeys(params (string Key, string Value)[] settings) =>
        Start([("Access:Keys:panel", PanelKey), ("Access:Keys:nightly", NightlyKey), .. settings]);

    public static Task<int> StatusWithKey(this WebApplicationFactory<Program> service, string key) =>
        StatusOfSimulation(service, "X-API-Key", key);

    public static Task<int> StatusWithBearer(this WebApplicationFactory<Program> service, string credential) =>
        StatusOfSimulation(service, "Authorization", $"Bearer {credential}");

    /// <summary>Also asserts that Retry-After comes with a 429, and with nothing else.</summary>
    private static async Task<int> StatusOfSimulation(
        WebApplicationFactory<Program> service,
        string header,
        string value
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate") { Content = Body(Simulations.Sir) };
        request.Headers.TryAddWithoutValidation(header, value);
        using var response = await service.CreateClient().SendAsync(request);

        bool isOverLimit = response.StatusCode == HttpStatusCode.TooManyRequests;
        bool saysWhenToRetry = response.Headers.RetryAfter is not null;
        Assert.Equal(isOverLimit, saysWhenToRetry);
        return (int)response.StatusCode;
    }
}
