namespace SirService.Core.Models;

/// <summary>A built-in model, with the words that present it.</summary>
internal sealed record CatalogueEntry(string Id, string Title, string Description, Model Model);
