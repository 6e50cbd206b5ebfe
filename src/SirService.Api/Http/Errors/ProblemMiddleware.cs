using SirService.Core;

namespace SirService.Api.Http.Errors;

/// <summary>Turns every way in which a request can fail into a problem document.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, ProblemDescriber problems)
{
    public const string ContentType = "application/problem+json";

    public async Task InvokeAsync(HttpContext context)
    {
        ProblemReply? problem;
        try
        {
            await next(context);
            problem = context.Response is { StatusCode: 404 or 405, HasStarted: false } ? NoRoute(context) : null;
        }
        catch (Exception exception)
            when (exception is OperationCanceledException or IOException
                && context.RequestAborted.IsCancellationRequested
            )
        {
            if (!context.Response.HasStarted)
                context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            return;
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            // Large requests that meet under a heap limit can each be served alone.
            var failure =
                exception is OutOfMemoryException ? new BusyException(5, "The service is short of memory.") : exception;
            problem = problems.Describe(failure);
            if (failure is BusyException busy)
                context.Response.Headers.RetryAfter = $"{busy.RetryAfterSeconds}";
        }

        if (problem is not null)
            await problem.ExecuteAsync(context);
    }

    private static ProblemReply NoRoute(HttpContext context) =>
        ProblemReply.Of(
            context.Response.StatusCode,
            context.Response.StatusCode == 405
                ? $"This route takes {context.Response.Headers.Allow}. See /swagger."
                : "There is no such route. See /swagger."
        );
}
