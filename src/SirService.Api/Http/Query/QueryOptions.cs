using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Primitives;
using SirService.Core;

namespace SirService.Api.Http.Query;

/// <summary>
/// Binds options from a query or a form, through the binder of JSON bodies, so that each is checked as a field is.
/// </summary>
internal static class QueryOptions
{
    public static bool IsOptionOf<TOptions>(string name) => TypeOf<TOptions>(name) is not null;

    /// <summary>An empty value is left out. Of a repeated option the last counts, unless it is a list.</summary>
    public static TOptions Bind<TOptions>(IEnumerable<KeyValuePair<string, StringValues>> given, Faults faults)
        where TOptions : class
    {
        var options = given
            .SelectMany(option => option.Value, (option, text) => (Name: option.Key, Text: text ?? ""))
            .Where(option => option.Text.Length > 0)
            .GroupBy(option => option.Name, option => option.Text, StringComparer.OrdinalIgnoreCase);

        var json = new JsonObject();
        foreach (var option in options)
            json[option.Key] = AsJson([.. option], TypeOf<TOptions>(option.Key));
        return JsonBinder.Bind<TOptions>(JsonSerializer.SerializeToElement(json), faults)!;
    }

    // What does not parse stays text, for the binder to refuse.
    private static JsonNode AsJson(string[] texts, Type? type)
    {
        if (type == typeof(string[]))
            return new JsonArray([.. texts.Select(text => (JsonNode)text)]);

        string last = texts[^1];
        if (type == typeof(bool?) && bool.TryParse(last, out bool flag))
            return flag;
        if (type == typeof(int?) && int.TryParse(last, out int number))
            return number;
        return last;
    }

    private static Type? TypeOf<TOptions>(string name) =>
        typeof(TOptions)
            .GetProperty(name, BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)
            ?.PropertyType;
}
