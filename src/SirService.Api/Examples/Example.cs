using System.Text.Json;

namespace SirService.Api.Examples;

/// <summary>A request that is ready to post.</summary>
/// <param name="Id">A stable name.</param>
/// <param name="Title">What it shows.</param>
/// <param name="Route">Where to post it.</param>
/// <param name="Request">The body.</param>
internal sealed record Example(string Id, string Title, string Route, JsonElement Request)
{
    /// <summary>
    /// The files in Examples/, and each feature's own <c>*.examples.json</c>, in the order of their names.
    /// </summary>
    public static IReadOnlyList<Example> All { get; } = [.. ResourcesOfAll().SelectMany(Read)];

    /// <summary>Only for Swagger UI, since posting one stores something.</summary>
    public static IReadOnlyList<Example> OfJobs { get; } = Read("job-examples");

    private static IEnumerable<string> ResourcesOfAll()
    {
        string[] resources = typeof(Example).Assembly.GetManifestResourceNames();
        return resources
            .Where(name => name.StartsWith("examples/", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
    }

    private static Example[] Read(string resource)
    {
        using var stream = typeof(Example).Assembly.GetManifestResourceStream(resource)!;
        return JsonSerializer.Deserialize<Example[]>(stream, JsonSerializerOptions.Web)!;
    }
}
