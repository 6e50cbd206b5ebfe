using System.Reflection;
using System.Text.Json;

namespace SirService.Core.Models;

/// <summary>The built-in models: the files in Catalogue/, compiled as any caller's definition is.</summary>
internal static class ModelCatalogue
{
    // The project file embeds each model under this prefix and its id.
    private const string ResourcePrefix = "models/";

    public static IReadOnlyList<CatalogueEntry> Entries { get; } = Load();

    public static string[] Ids { get; } = [.. Entries.Select(entry => entry.Id)];

    private static Assembly Assembly => typeof(ModelCatalogue).Assembly;

    public static CatalogueEntry? Find(string id) => Names.Match(Ids, id) is { } index ? Entries[index] : null;

    private static List<CatalogueEntry> Load()
    {
        var compiler = new ModelCompiler(new Limits());
        return Assembly
            .GetManifestResourceNames()
            .Where(resource => resource.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .ToDictionary(resource => resource, Read)
            .OrderBy(pair => pair.Value.Order)
            .Select(pair => Compile(pair.Key, pair.Value, compiler))
            .ToList();
    }

    private static ModelFile Read(string resource)
    {
        using var stream = Assembly.GetManifestResourceStream(resource)!;
        return JsonSerializer.Deserialize<ModelFile>(stream, JsonSerializerOptions.Web)!;
    }

    private static CatalogueEntry Compile(string resource, ModelFile file, ModelCompiler compiler)
    {
        var faults = new Faults();
        var model = compiler.Compile(file.Definition, faults.At(resource)) ?? throw faults.ToException();
        return new CatalogueEntry(resource[ResourcePrefix.Length..], file.Title, file.Description, model);
    }

    private sealed record ModelFile(int Order, string Title, string Description, ModelDefinition Definition);
}
