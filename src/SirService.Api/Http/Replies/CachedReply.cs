namespace SirService.Api.Http.Replies;

/// <summary>Sends a stored reply that is held for it, and says by RFC 9211 whether it was computed for this request.</summary>
internal sealed class CachedReply(StoredReply reply, bool isHit) : IResult
{
    public const string NotCached = "none";

    private const string Header = "Cache-Status",
        Hit = "SirService; hit",
        Miss = "SirService; fwd=miss";

    private const int LargestWrite = 64 * 1024;

    public StoredReply Reply => reply;

    public static string Outcome(HttpResponse response) =>
        response.Headers[Header].ToString() switch
        {
            Hit => "hit",
            Miss => "miss",
            _ => NotCached,
        };

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = reply.ContentType;
        response.Headers.Append("Vary", "Accept");
        if (reply.Disposition is not null)
            (response.Headers.ContentDisposition, response.Headers["Warning-Codes"]) = (
                reply.Disposition,
                reply.WarningCodes
            );
        response.ContentLength = reply.Body.Length;
        response.Headers.ETag = reply.ETag;
        response.Headers[Header] = isHit ? Hit : Miss;

        // Asked for one large span, the server sends one buffer and not a chain of 4 KB blocks.
        await response.StartAsync();
        for (var rest = reply.Body; !rest.IsEmpty; )
        {
            int length = Math.Min(rest.Length, LargestWrite);
            rest.Span[..length].CopyTo(response.BodyWriter.GetSpan(length));
            response.BodyWriter.Advance(length);
            rest = (await response.BodyWriter.FlushAsync()).IsCompleted ? default : rest[length..];
        }

        reply.LetGo();
    }
}
