using FluentValidation;
using SirService.Api.Caching;
using SirService.Api.Hosting;

namespace SirService.Api.Requests;

internal static class JsonRoutes
{
    /// <summary>For a handler that takes a <see cref="Posted{T}"/>: answers repeats from the cache, runs the validator, and documents the errors.</summary>
    public static RouteHandlerBuilder Takes<TRequest>(this RouteHandlerBuilder route)
        where TRequest : class =>
        route
            .AddEndpointFilterFactory(
                (factory, next) =>
                {
                    var cache = factory.ApplicationServices.GetRequiredService<ReplyCache>();
                    var turnstile = factory.ApplicationServices.GetRequiredService<Turnstile>();
                    var validator = factory.ApplicationServices.GetService<IValidator<TRequest>>();
                    return invocation =>
                    {
                        var posted = invocation.GetArgument<Posted<TRequest>>(0);
                        if (posted.Upload is null && cache.FindRepeat(posted.Context, posted.Body) is { } repeat)
                            return ValueTask.FromResult<object?>(repeat);
                        return turnstile.PassAsync(
                            () =>
                            {
                                ((IRequest<TRequest>)posted).Validate(validator);
                                return next(invocation);
                            },
                            posted.Context.RequestAborted
                        );
                    };
                }
            )
            .WithMetadata(new JsonBodyMetadata(typeof(TRequest)))
            .ProducesProblems(400, 413, 503);

    public static RouteHandlerBuilder Computes<TReply>(this RouteHandlerBuilder route) =>
        route.Produces<TReply>().ProducesProblems(422);

    /// <summary>For a route whose reply also comes as CSV, xlsx and SVG.</summary>
    public static RouteHandlerBuilder Presents<TReply>(this RouteHandlerBuilder route) =>
        route.Computes<TReply>().WithMetadata(new FormatsMetadata());

    public static bool HasFormats(this HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<FormatsMetadata>() is not null;

    public static RouteHandlerBuilder ProducesProblems(this RouteHandlerBuilder route, params int[] statuses) =>
        statuses.Aggregate(route, (documented, status) =>
            documented.Produces<ProblemReply>(status, ProblemMiddleware.ContentType)
        );
}

/// <summary>Documents a route's body. The framework's own Accepts would also turn away a curl that names no content type.</summary>
internal sealed record JsonBodyMetadata(Type Request);

/// <summary>Documents a route whose body is a file.</summary>
internal sealed record FileBodyMetadata;

/// <summary>Marks a route that takes the options of formats.</summary>
internal sealed record FormatsMetadata;
