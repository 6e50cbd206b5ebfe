using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using SirService.Api.Caching;

namespace SirService.Tests;

/// <summary>Two instances and a real redis-server on loopback.</summary>
public sealed class SharedCacheTests : IDisposable
{
    private readonly int port = FreePort();
    private Process redis;
    private int people = 1000;

    [SkippableFact]
    public async Task Replicas_share_replies_and_outlast_a_hung_or_stopped_Redis()
    {
        Installed.Program("redis-server");
        await using WebApplicationFactory<Program> first = Start(("Cache:Redis", $"127.0.0.1:{port}")), second = Start(("Cache:Redis", $"127.0.0.1:{port}"));
        async Task<bool> IsShared()
        {
            string request = $"{{'model': 'sir', 'population': {++people}}}";
            using HttpResponseMessage computed = await first.CreateClient().PostAsync("/simulate?format=csv", Body(request)), again = await second.CreateClient().PostAsync("/simulate?format=csv", Body(request));
            Assert.Equal(await computed.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(), await again.Content.ReadAsByteArrayAsync());
            Assert.Equal((computed.Headers.ETag, "text/csv", "default-parameter"), (again.Headers.ETag, again.Content.Headers.ContentType.MediaType, again.Headers.GetValues("Warning-Codes").Single()));
            return again.Headers.GetValues("Cache-Status").Single().EndsWith("hit", StringComparison.Ordinal);
        }

        async Task SharesSoon()
        {
            using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            while (!await IsShared()) await Task.Delay(200, deadline.Token);
        }

        Assert.False(await IsShared());
        StartRedis();
        await SharesSoon();

        await Signal("STOP");
        Assert.False(await IsShared());
        Assert.False(first.Services.GetRequiredService<SharedCache>().IsUsable);
        await Signal("CONT");
        await SharesSoon();

        await Signal("KILL");
        await redis.WaitForExitAsync();
        Assert.False(await IsShared());
        StartRedis();
        await SharesSoon();
    }

    [Fact]
    public void A_wrong_connection_string_stops_the_start_without_being_repeated()
    {
        using var service = Start(("Cache:Redis", "127.0.0.1,pasword=hidden"));
        Assert.DoesNotContain("hidden", Assert.Throws<OptionsValidationException>(() => service.CreateClient()).Message);
    }

    public void Dispose()
    {
        redis?.Kill();
        redis?.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private void StartRedis() => redis = Process.Start(Installed.Program("redis-server"), ["--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--logfile", "/dev/null"]);

    private async Task Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {redis.Id}"]);
        await kill.WaitForExitAsync();
    }
}
