using System.Text.Json;

namespace SirService.Core.Models;

internal sealed record CatalogueEntry(string Id, string Title, string Description, Model Model);

/// <summary>The built-in models: the files in Catalogue/, compiled as any caller's definition is.</summary>
internal static class ModelCatalogue
{
    private const string Folder = "models/";

    public static IReadOnlyList<CatalogueEntry> Entries { get; } = Load();

    public static string[] Ids { get; } = [.. Entries.Select(entry => entry.Id)];

    public static CatalogueEntry? Find(string id) =>
        Names.IndexOf(Ids, id) is >= 0 and var index ? Entries[index] : null;

    private static List<CatalogueEntry> Load()
    {
        var assembly = typeof(ModelCatalogue).Assembly;
        var compiler = new ModelCompiler(new Limits());
        return
        [
            .. assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
                .Select(name =>
                {
                    using var stream = assembly.GetManifestResourceStream(name)!;
                    var file = JsonSerializer.Deserialize<ModelFile>(stream, JsonSerializerOptions.Web)!;
                    var faults = new Faults();
                    var model = compiler.Compile(file.Definition, faults.At(name)) ?? throw faults.ToException();
                    return (
                        file.Order,
                        Entry: new CatalogueEntry(name[Folder.Length..], file.Title, file.Description, model)
                    );
                })
                .OrderBy(item => item.Order)
                .Select(item => item.Entry),
        ];
    }

    private sealed record ModelFile(int Order, string Title, string Description, ModelDefinition Definition);
}
