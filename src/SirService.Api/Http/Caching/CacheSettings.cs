namespace SirService.Api.Http.Caching;

internal sealed class CacheSettings
{
    /// <summary>The most that cached replies may weigh; 0 turns the cache off.</summary>
    public int Megabytes { get; set; } = 64;

    /// <summary>A StackExchange.Redis connection string, for a second level that replicas share.</summary>
    public string? Redis { get; set; }

    /// <summary>How long a reply stays there.</summary>
    public int RedisHours { get; set; } = 24;
}
