namespace SirService.Core.Requests.Shared;

/// <summary>A request whose series may come from an uploaded file instead.</summary>
internal interface ITakesFile;
