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
    private const int LargestReply = 4 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100),
        BetweenChecks = TimeSpan.FromSeconds(1);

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
            return await redis.StringGetAsync(NameOf(key)).WaitAsync(Patience) is { IsNull: false } stored
                ? Unpack(stored!)
                : null;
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
        byte[] packed =
        [
            .. Encoding.UTF8.GetBytes($"{reply.ContentType}\t{reply.Disposition}\t{reply.WarningCodes}\n"),
            .. reply.Body.Span,
        ];
        _ = redis.StringSetAsync(
            NameOf(key),
            packed,
            TimeSpan.FromHours(settings.RedisHours),
            When.Always,
            CommandFlags.FireAndForget
        );
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        if (settings.Redis is null)
            return;
        var options = Parse(settings.Redis)!;
        (options.AbortOnConnectFail, options.BacklogPolicy, options.ReconnectRetryPolicy) = (
            false,
            BacklogPolicy.FailFast,
            new LinearRetry(1000)
        );
        using var connection = await ConnectionMultiplexer.ConnectAsync(options).WaitAsync(stoppingToken);
        using var timer = new PeriodicTimer(BetweenChecks);
        if (!connection.IsConnected)
            logger.Warning("Redis cannot be reached, so only this process's own cache is used for now");
        do
        {
            try
            {
                var redis = connection.GetDatabase();
                await redis.PingAsync().WaitAsync(Patience, stoppingToken);
                if (Interlocked.Exchange(ref usable, redis) is null)
                    logger.Information("Redis is in use");
            }
            catch (Exception failure) when (!stoppingToken.IsCancellationRequested)
            {
                Suspend(failure);
            }
        } while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // The fingerprint covers the build, so replicas of different versions share nothing.
    private static RedisKey NameOf(Fingerprint key) => $"sir-service:{key}";

    private static StoredReply? Unpack(byte[] packed) =>
        Array.IndexOf(packed, (byte)'\n') is >= 0 and var end
        && Encoding.UTF8.GetString(packed, 0, end).Split('\t') is [var type, var disposition, var codes]
            ? new(packed.AsSpan(end + 1))
            {
                ContentType = type,
                Disposition = disposition == "" ? null : disposition,
                WarningCodes = codes == "" ? null : codes,
            }
            : null;

    // The library's messages describe the connection, so only the kind of failure is logged.
    private void Suspend(Exception failure)
    {
        if (Interlocked.Exchange(ref usable, null) is not null)
            logger.Warning("Redis is not used until it answers again: {Failure}", failure.GetType().Name);
    }
}
