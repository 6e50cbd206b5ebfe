using System.Diagnostics;
using SirService.Api.Caching;

namespace SirService.Api.Hosting;

/// <summary>One structured line a request. It holds no body, query or header that the caller sent.</summary>
internal sealed class RequestLog(RequestDelegate next, Serilog.ILogger logger)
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
            logger.Information("{Method} {Path} answered {Status} in {Milliseconds} ms, cache {Cache}",
                context.Request.Method, context.Request.Path.Value, context.Response.StatusCode,
                Math.Round(Stopwatch.GetElapsedTime(started).TotalMilliseconds, 3), CachedReply.Outcome(context.Response));
        }
    }
}
