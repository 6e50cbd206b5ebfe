using System.Text.Json;
using Microsoft.AspNetCore.WebUtilities;
using SirService.Api.Json;
using SirService.Core;

namespace SirService.Api.Hosting;

/// <summary>An error, as RFC 9457 gives it.</summary>
internal sealed record ProblemReply
{
    /// <summary>A link to the meaning of the status.</summary>
    public required string Type { get; init; }

    /// <summary>The kind of error.</summary>
    public required string Title { get; init; }

    /// <summary>The HTTP status.</summary>
    public required int Status { get; init; }

    /// <summary>What went wrong and what to change.</summary>
    public required string Detail { get; init; }

    /// <summary>With status 400: every fault, under the JSON path of its field. <c>$</c> is the body as a whole.</summary>
    public IDictionary<string, string[]>? Errors { get; init; }

    /// <summary>Where a file leaves a question open: by query option, values that would settle it. A long list is cut.</summary>
    public Dictionary<string, string[]>? Choices { get; init; }

    /// <summary>With status 422: why there is no result.</summary>
    public Failure? Cause { get; init; }

    /// <summary>With status 422: the model time at which the run failed.</summary>
    public double? Time { get; init; }

    public static ProblemReply Of(int status, string detail) => new()
    {
        Type = $"https://www.rfc-editor.org/rfc/rfc9110#status.{status}",
        Title = status switch { 400 => "The request is not valid", 422 => "The request cannot be computed", _ => ReasonPhrases.GetReasonPhrase(status) },
        Status = status,
        Detail = detail,
    };
}

/// <summary>Turns every way in which a request can fail into a problem document.</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, Serilog.ILogger logger)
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
        catch (Exception exception) when (exception is OperationCanceledException or IOException && context.RequestAborted.IsCancellationRequested)
        {
            if (!context.Response.HasStarted) context.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            return;
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            problem = Describe(exception);
            if (exception is BusyException busy) context.Response.Headers.RetryAfter = $"{busy.RetryAfterSeconds}";
        }

        if (problem is null) return;
        context.Response.StatusCode = problem.Status;
        context.Response.ContentType = ContentType;
        await context.Response.Body.WriteAsync(JsonSerializer.SerializeToUtf8Bytes(problem, ReplyJson.Options(ReplyJson.FullPrecision)));
    }

    private static ProblemReply NoRoute(HttpContext context) => ProblemReply.Of(context.Response.StatusCode, context.Response.StatusCode == 405
        ? $"This route takes {context.Response.Headers.Allow}. See /swagger."
        : "There is no such route. See /swagger.");

    private ProblemReply Describe(Exception exception)
    {
        switch (exception)
        {
            case InvalidInputException invalid:
                return ProblemReply.Of(400, invalid.Message) with { Errors = invalid.Errors, Choices = invalid.Choices };
            case NotComputableException failed:
                return ProblemReply.Of(422, failed.Message) with { Cause = failed.Failure, Time = failed.Time };
            case BusyException:
                return ProblemReply.Of(503, exception.Message);
            case BadHttpRequestException refused:
                return ProblemReply.Of(refused.StatusCode, refused.Message);
            default:
                logger.Error(exception, "A request failed unexpectedly");
                return ProblemReply.Of(500, "The service has a fault of its own. Please report the request that caused it.");
        }
    }
}
