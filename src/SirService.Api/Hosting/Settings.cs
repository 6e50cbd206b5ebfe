namespace SirService.Api.Hosting;

internal sealed class CacheSettings
{
    /// <summary>The most that cached replies may weigh; 0 turns the cache off.</summary>
    public int Megabytes { get; set; } = 64;

    /// <summary>A StackExchange.Redis connection string, for a second level that replicas share.</summary>
    public string? Redis { get; set; }

    /// <summary>How long a reply stays there.</summary>
    public int RedisHours { get; set; } = 24;
}

internal sealed class CorsSettings
{
    /// <summary>The sites whose pages may call the service, or "*" for all.</summary>
    public string[] Origins { get; set; } = [];
}

internal sealed class QueueSettings
{
    /// <summary>How many heavy requests run at once.</summary>
    public int Concurrency { get; set; } = 1;

    /// <summary>How many more may wait.</summary>
    public int Length { get; set; } = 16;

    /// <summary>The threads that each may use. Default: one for each core.</summary>
    public int? Threads { get; set; }

    /// <summary>How long any other request may wait for a core.</summary>
    public double WaitSeconds { get; set; } = 2;
}

internal sealed class ShutdownSettings
{
    /// <summary>How long new requests are still taken once readiness has failed, so that a load balancer can notice.</summary>
    public int DelaySeconds { get; set; }

    /// <summary>How long the requests under way then have to finish.</summary>
    public int DrainSeconds { get; set; } = 30;
}
