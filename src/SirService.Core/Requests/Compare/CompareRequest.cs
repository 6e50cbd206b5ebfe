using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Planning;

namespace SirService.Core;

/// <summary>A baseline, and what-ifs to set beside it.</summary>
public sealed record CompareRequest : IHasSimulation
{
    /// <summary>The baseline: a /simulate request.</summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The changes to try, each laid over the baseline.</summary>
    [Required]
    public ScenarioRequest[]? Scenarios { get; init; }
}
