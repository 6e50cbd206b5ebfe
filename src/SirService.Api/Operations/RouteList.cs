using SirService.Core;

namespace SirService.Api.Operations;

/// <summary>
/// Some operations in a sentence, as in "/fit, /rt and /growth", so that no message keeps a list of its own.
/// </summary>
internal static class RouteList
{
    public static Phrase And(IEnumerable<Operation> operations) =>
        Join(operations, (rest, last) => $"{rest} and {last}");

    public static Phrase Or(IEnumerable<Operation> operations) => Join(operations, (rest, last) => $"{rest} or {last}");

    private static Phrase Join(IEnumerable<Operation> operations, Func<string, string, Phrase> withLast)
    {
        string[] routes = [.. operations.Select(each => each.Route)];
        return routes.Length < 2
            ? Phrase.Verbatim(string.Concat(routes))
            : withLast(string.Join(", ", routes[..^1]), routes[^1]);
    }
}
