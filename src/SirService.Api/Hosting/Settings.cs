namespace SirService.Api.Hosting;

internal sealed class CacheSettings
{
    /// <summary>The most that cached replies may weigh; 0 turns the cache off.</summary>
    public int Megabytes { get; set; } = 64;
}

internal sealed class CorsSettings
{
    /// <summary>The sites whose pages may call the service, or "*" for all.</summary>
    public string[] Origins { get; set; } = [];
}
