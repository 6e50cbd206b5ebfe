using System.Diagnostics;
using SirService.Api.Http.Replies;

namespace SirService.Api.Http.Telemetry;

/// <summary>One structured line a request. It holds no body, query or header that the caller sent.</summary>
internal sealed class RequestLog(RequestDelegate next, Signals signals, Serilog.ILogger logger)
{
    public async Task InvokeAsync(HttpContext context)
    {
        long started = Stopwatch.GetTimestamp();
        try
        {
            await next(context);
        }
        finally
        {
            string cache = CachedReply.Outcome(context.Response);
            if (cache != CachedReply.NotCached)
                signals.CountLookup(cache);
            logger.Information(
                "{Method} {Path} answered {Status} in {Milliseconds} ms, cache {Cache}",
                context.Request.Method,
                context.Request.Path.Value,
                context.Response.StatusCode,
                Math.Round(Stopwatch.GetElapsedTime(started).TotalMilliseconds, 3),
                cache
            );
        }
    }
}
