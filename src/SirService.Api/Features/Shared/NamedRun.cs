namespace SirService.Api.Features.Shared;

/// <summary>A baseline or a scenario, under the name that a table or a legend gives it.</summary>
internal sealed record NamedRun<TResult>(string Name, TResult Result);
