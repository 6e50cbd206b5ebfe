using System.Diagnostics;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Http.Caching;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Two instances and a real redis-server on loopback.</summary>
public sealed class SharedCacheTests : IDisposable
{
    private readonly int port = ServiceProcess.FreePort();
    private Process redis;
    private int people = 1000;

    [SkippableFact]
    public async Task Replicas_share_replies_and_outlast_a_hung_or_stopped_Redis()
    {
        Installed.Program("redis-server");
        await using WebApplicationFactory<Program> first = Start(("Cache:Redis", $"127.0.0.1:{port}")),
            second = Start(("Cache:Redis", $"127.0.0.1:{port}"));
        async Task<bool> IsShared()
        {
            string request = $"{{'model': 'sir', 'population': {++people}}}";
            using HttpResponseMessage computed =
                    await first.CreateClient().PostAsync("/simulate?format=csv", Body(request)),
                again = await second.CreateClient().PostAsync("/simulate?format=csv", Body(request));
            Assert.Equal(
                await computed.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync(),
                await again.Content.ReadAsByteArrayAsync()
            );
            Assert.Equal(
                (computed.Headers.ETag, "text/csv", "default-parameter"),
                (
                    again.Headers.ETag,
                    again.Content.Headers.ContentType.MediaType,
                    again.Headers.GetValues("Warning-Codes").Single()
                )
            );
            return again.Headers.GetValues("Cache-Status").Single().EndsWith("hit", StringComparison.Ordinal);
        }

        Assert.False(await IsShared());
        StartRedis();
        await Eventually(IsShared);

        await Signal("STOP");
        Assert.False(await IsShared());
        Assert.False(first.Services.GetRequiredService<SharedCache>().IsUsable);
        await Signal("CONT");
        await Eventually(IsShared);

        await Signal("KILL");
        await redis.WaitForExitAsync();
        Assert.False(await IsShared());
        StartRedis();
        await Eventually(IsShared);
    }

    public void Dispose()
    {
        redis?.Kill();
        redis?.Dispose();
    }

    private void StartRedis() =>
        redis = Process.Start(
            Installed.Program("redis-server"),
            ["--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--logfile", "/dev/null"]
        );

    private Task Signal(string name) => ServiceProcess.Signal(redis, name);
}
