using System.Text;
using SirService.Api.Http.Replies;
using SirService.Core;
using StackExchange.Redis;

namespace SirService.Api.Http.Caching;

/// <summary>
/// Replies in Redis, shared by replicas. After one failure or slow answer requests pass it by, and only the background
/// check waits for it to return.
/// </summary>
internal sealed class SharedCache(CacheSettings settings, Serilog.ILogger logger) : BackgroundService
{
    // Redis serves one command at a time, so a larger value would hold up every replica.
    private const int LargestReply = 4 << 20;

    // Most replies are computed in less time than this.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan BetweenChecks = TimeSpan.FromSeconds(1);

    private IDatabase? usable;

    public bool IsUsable => Volatile.Read(ref usable) is not null;

    public static ConfigurationOptions? Parse(string connection)
    {
        try
        {
            return ConfigurationOptions.Parse(connection) is { EndPoints.Count: > 0 } options ? options : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public async ValueTask<StoredReply?> FindAsync(Fingerprint key)
    {
        if (Volatile.Read(ref usable) is not { } redis)
            return null;
        try
        {
            var stored = await redis.StringGetAsync(NameOf(key)).WaitAsync(Patience);
            return stored.IsNull ? null : Unpack(stored!);
        }
        catch (Exception failure) when (failure is RedisException or TimeoutException or OperationCanceledException)
        {
            Suspend(failure);
            return null;
        }
    }

    public void Keep(Fingerprint key, StoredReply reply)
    {
        if (Volatile.Read(ref usable) is not { } redis || reply.Body.Length > LargestReply)
            return;
        var lifetime = TimeSpan.FromHours(settings.RedisHours);
        _ = redis.StringSetAsync(NameOf(key), Pack(reply), lifetime, When.Always, CommandFlags.FireAndForget);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (settings.Redis is null)
            return;
        var options = Parse(settings.Redis)!;
        options.AbortOnConnectFail = false;
        options.BacklogPolicy = BacklogPolicy.FailFast;
        options.ReconnectRetryPolicy = new LinearRetry((int)BetweenChecks.TotalMilliseconds);
        using var connection = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(stoppingToken);
        using var timer = new PeriodicTimer(BetweenChecks);
        if (!connection.IsConnected)
            logger.Warning("Redis cannot be reached, so only this process's own cache is used for now");
        do
        {
            await CheckAsync(connection.GetDatabase(), stoppingToken);
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // The fingerprint covers the build, so replicas of different versions share nothing.
    private static RedisKey NameOf(Fingerprint key) => $"sir-service:{key}";

    // A line with the reply's three headers between tabs, and then its body.
    private static byte[] Pack(StoredReply reply)
    {
        byte[] headers = Encoding.UTF8.GetBytes($"{reply.ContentType}\t{reply.Disposition}\t{reply.WarningCodes}\n");
        return [.. headers, .. reply.Body.Span];
    }

    private static StoredReply? Unpack(byte[] packed)
    {
        int lineEnd = Array.IndexOf(packed, (byte)'\n');
        if (lineEnd < 0)
            return null;

        string[] headers = Encoding.UTF8.GetString(packed, 0, lineEnd).Split('\t');
        if (headers is not [var contentType, var disposition, var warningCodes])
            return null;

        return new(packed.AsSpan(lineEnd + 1))
        {
            ContentType = contentType,
            Disposition = disposition == "" ? null : disposition,
            WarningCodes = warningCodes == "" ? null : warningCodes,
        };
    }

    private async Task CheckAsync(IDatabase redis, CancellationToken stopping)
    {
        try
        {
            await redis.PingAsync().WaitAsync(Patience, stopping);
            bool wasSuspended = Interlocked.Exchange(ref usable, redis) is null;
            if (wasSuspended)
                logger.Information("Redis is in use");
        }
        catch (Exception failure) when (!stopping.IsCancellationRequested)
        {
            Suspend(failure);
        }
    }

    // The library's messages describe the connection, so only the kind of failure is logged.
    private void Suspend(Exception failure)
    {
        bool wasInUse = Interlocked.Exchange(ref usable, null) is not null;
        if (wasInUse)
            logger.Warning("Redis is not used until it answers again: {Failure}", failure.GetType().Name);
    }
}
