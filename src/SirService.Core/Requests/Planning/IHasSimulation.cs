namespace SirService.Core.Requests.Planning;

/// <summary>A request that builds on a /simulate request.</summary>
internal interface IHasSimulation
{
    SimulateRequest? Simulation { get; }
}
