using SirService.Api.Http.Errors;
using SirService.Api.Http.Formats;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Http.Binding;

/// <summary>
/// Says that a route's body is JSON. The framework's Accepts would turn away a curl that names no content type.
/// </summary>
internal sealed record JsonBodyMetadata(Type Request)
{
    public bool TakesFile { get; } = Request.IsAssignableTo(typeof(ITakesFile));
}

/// <summary>Says that a route's body is a file.</summary>
internal sealed record FileBodyMetadata;

/// <summary>Says that a route's reply also comes as CSV, xlsx and SVG.</summary>
internal sealed record FormatsMetadata;

/// <summary>Describes the one parameter in a route's path.</summary>
/// <param name="Description">What it is.</param>
/// <param name="Examples">Values to try, each with its title.</param>
internal sealed record PathParameterMetadata(string Description, IReadOnlyDictionary<string, string>? Examples = null);

/// <summary>What a route says of itself, which both binding and the OpenAPI document read.</summary>
internal static class RouteMetadata
{
    /// <summary>For a handler that takes a <see cref="PostedBody"/>.</summary>
    public static RouteHandlerBuilder Takes<TRequest>(this RouteHandlerBuilder route) =>
        route.WithMetadata(new JsonBodyMetadata(typeof(TRequest))).ProducesProblems(400, 413, 503);

    public static RouteHandlerBuilder ProducesProblems(this RouteHandlerBuilder route, params int[] statuses)
    {
        foreach (int status in statuses)
            route.Produces<ProblemReply>(status, ProblemMiddleware.ContentType);
        return route;
    }

    public static bool TakesFile(this HttpContext context) => context.Find<JsonBodyMetadata>()?.TakesFile == true;

    public static bool HasFormats(this HttpContext context) => context.Find<FormatsMetadata>() is not null;

    /// <summary>
    /// Whether a query option is about the reply. A route without formats still takes <c>format=json</c>.
    /// </summary>
    public static bool IsReplyOption(this HttpContext context, string name) =>
        context.HasFormats() ? Presentation.IsOption(name) : name.Equals("format", StringComparison.OrdinalIgnoreCase);

    private static T? Find<T>(this HttpContext context)
        where T : class => context.GetEndpoint()?.Metadata.GetMetadata<T>();
}
