using SirService.Core;

namespace SirService.Api.Caching;

/// <summary>A finished reply, as it is kept.</summary>
internal sealed record StoredReply(Fingerprint Key, byte[] Body)
{
    // Weak, because the same reply may be sent compressed or not.
    public string ETag { get; } = $"W/\"{Key}\"";
}

/// <summary>Sends a stored reply, and says by RFC 9211 whether it was computed for this request.</summary>
internal sealed class CachedReply(StoredReply reply, bool isHit) : IResult
{
    private const string Header = "Cache-Status", Hit = "SirService; hit", Miss = "SirService; fwd=miss";

    public StoredReply Reply => reply;

    public bool IsHit => isHit;

    public static string Outcome(HttpResponse response) => response.Headers[Header].ToString() switch { Hit => "hit", Miss => "miss", _ => "none" };

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = "application/json; charset=utf-8";
        response.ContentLength = reply.Body.Length;
        response.Headers.ETag = reply.ETag;
        response.Headers[Header] = isHit ? Hit : Miss;
        return response.Body.WriteAsync(reply.Body).AsTask();
    }
}
