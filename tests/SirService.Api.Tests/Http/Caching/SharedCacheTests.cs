using System.Diagnostics;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Http.Caching;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Two replicas and a real redis-server on loopback.</summary>
public sealed class SharedCacheTests : IDisposable
{
    private readonly int port = ServiceProcess.FreePort();
    private readonly WebApplicationFactory<Program> first;
    private readonly WebApplicationFactory<Program> second;
    private Process redis;
    private int population = 1000;

    public SharedCacheTests()
    {
        first = Start(("Cache:Redis", $"127.0.0.1:{port}"));
        second = Start(("Cache:Redis", $"127.0.0.1:{port}"));
    }

    [SkippableFact]
    public async Task Replicas_share_replies_and_outlast_a_hung_or_stopped_Redis()
    {
        Installed.RequirePosix("It freezes Redis with SIGSTOP.");
        string program = Installed.Program("redis-server");

        // Redis starts after the replicas.
        Assert.False(await IsNewReplyShared());
        StartRedis(program);
        await Eventually(IsNewReplyShared);

        // It hangs, and goes on.
        await ServiceProcess.Signal(redis, "STOP");
        Assert.False(await IsNewReplyShared());
        Assert.False(first.Services.GetRequiredService<SharedCache>().IsUsable);
        await ServiceProcess.Signal(redis, "CONT");
        await Eventually(IsNewReplyShared);

        // It dies, and starts again.
        await ServiceProcess.Signal(redis, "KILL");
        await redis.WaitForExitAsync();
        Assert.False(await IsNewReplyShared());
        StartRedis(program);
        await Eventually(IsNewReplyShared);
    }

    public void Dispose()
    {
        first.Dispose();
        second.Dispose();
        redis?.Kill();
        redis?.Dispose();
    }

    /// <summary>
    /// Sends a request that neither has seen to both replicas, asserts that they answer alike, and says whether the
    /// second found the reply of the first.
    /// </summary>
    private async Task<bool> IsNewReplyShared()
    {
        const string Route = "/simulate?format=csv";
        population++;
        string request = $$"""{ 'model': 'sir', 'population': {{population}} }""";

        using var computed = await first.CreateClient().PostAsync(Route, Body(request));
        using var again = await second.CreateClient().PostAsync(Route, Body(request));

        computed.EnsureSuccessStatusCode();
        Assert.Equal(await computed.Content.ReadAsByteArrayAsync(), await again.Content.ReadAsByteArrayAsync());
        Assert.Equal(computed.Headers.ETag, again.Headers.ETag);
        Assert.Equal("text/csv", again.Content.Headers.ContentType.MediaType);
        Assert.Equal("default-parameter", again.Headers.GetValues("Warning-Codes").Single());

        string cacheStatus = again.Headers.GetValues("Cache-Status").Single();
        return cacheStatus.EndsWith("hit", StringComparison.Ordinal);
    }

    private void StartRedis(string program)
    {
        string[] arguments = ["--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--logfile", "/dev/null"];
        redis = Process.Start(program, arguments);
    }
}
