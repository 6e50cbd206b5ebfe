using System.Text.Json;
using System.Text.Json.Serialization;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>
/// Resolves requests that a program built. One can hold what JSON cannot, such as NaN or a null in a list, and its
/// owner can change it afterwards. So it is copied through JSON, and meets the very checks that a posted one does.
/// </summary>
internal static class BuiltRequests
{
    private static readonly JsonSerializerOptions AsPosted = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public static RequestRules Rules { get; } = RequestRules.WithDefaultLimits();

    /// <exception cref="InvalidInputException">With every fault.</exception>
    public static TResolved Resolve<TRequest, TResolved>(
        TRequest request,
        Func<TRequest, RequestContext, TResolved> resolve
    )
        where TRequest : class
    {
        var context = new RequestContext(Rules);
        var json = JsonSerializer.SerializeToElement(request, AsPosted);
        var copy = JsonBinder.Bind<TRequest>(json, context.Faults) ?? throw context.Faults.ToException();
        return resolve(copy, context);
    }
}
